package ptypes.cli.load;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import ptypes.cli.console.Failure;

/** A store that is filled under another name, so that it appears complete or not at all. */
public final class NewStore implements AutoCloseable {
  private final Path store;
  private final DraftFile draft;

  public NewStore(Path store) {
    this.store = store;
    this.draft = new DraftFile(store);
  }

  /** Returns whether there is no store at a path yet. An empty file is a place for one. */
  public static boolean isVacant(Path store) {
    try {
      return !Files.exists(store) || (Files.isRegularFile(store) && Files.size(store) == 0);
    } catch (IOException e) {
      throw Failure.of("cannot read " + store, e);
    }
  }

  /** Returns where to create the store. It has the permissions of the empty file, if any. */
  public Path draft() {
    try {
      // Unlike the mode alone, a copy has the ACL too.
      return Files.exists(store) && isVacant(store)
          ? Files.copy(store, draft.path(), StandardCopyOption.COPY_ATTRIBUTES)
          : Files.createFile(draft.path());
    } catch (IOException e) {
      throw Failure.of("cannot create " + store, e);
    }
  }

  /** Gives the closed store its name, unless another has taken that meanwhile. */
  public void publish() {
    try {
      if (Files.exists(store) && isVacant(store)) {
        Files.move(draft.path(), store.toRealPath(), StandardCopyOption.ATOMIC_MOVE);
      } else {
        link();
      }
    } catch (FileAlreadyExistsException e) {
      throw new Failure(store + " was created by something else meanwhile; import again", e);
    } catch (IOException e) {
      throw Failure.of("cannot create " + store, e);
    }
    flushFolder();
  }

  /** Unlike a rename, a link cannot replace a file that appears at the last moment. */
  private void link() throws IOException {
    try {
      Files.createLink(store, draft.path());
    } catch (UnsupportedOperationException | FileSystemException _) {
      Files.move(draft.path(), store);
    }
  }

  private void flushFolder() {
    try (FileChannel folder = FileChannel.open(store.toAbsolutePath().getParent())) {
      folder.force(true);
    } catch (IOException _) {
      // Not every system can open a folder, and those that cannot have no need to flush one.
    }
  }

  @Override
  public void close() {
    draft.close();
  }
}
