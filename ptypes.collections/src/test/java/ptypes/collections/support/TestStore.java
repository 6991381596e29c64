package ptypes.collections.support;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.invoke.MethodHandles;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.extension.AfterEachCallback;
import org.junit.jupiter.api.extension.ExtensionContext;
import ptypes.api.Durability;
import ptypes.api.Storage;
import ptypes.api.Structure;

/**
 * A store in a temporary folder, opened on first use and checked when the test ends.
 *
 * <pre>{@code @RegisterExtension final TestStore<Root> store = new TestStore<>(Root.class);}</pre>
 */
public final class TestStore<R extends Structure> implements AfterEachCallback, AutoCloseable {
  private final Class<R> root;
  private final Class<?>[] subtypes;
  private Path folder;
  private Storage<R> storage;
  private boolean damaged;

  public TestStore(Class<R> root, Class<?>... subtypes) {
    this.subtypes = subtypes;
    this.root = root;
  }

  public Path path() {
    try {
      if (folder == null) {
        folder = Files.createTempDirectory("ptypes-test");
      }
      return folder.resolve("test.ptypes");
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  public Storage<R> storage() {
    if (storage == null) {
      storage =
          Storage.builder(path())
              .durability(Durability.RELAXED)
              .lookup(MethodHandles.lookup())
              .types(subtypes)
              .open(root);
    }
    return storage;
  }

  /** Hands the root to {@code update} in a write transaction, and commits. */
  public void write(Consumer<R> update) {
    storage().write(tx -> update.accept(tx.root()));
  }

  /** Hands the root to {@code assertions} in a read transaction. */
  public void read(Consumer<R> assertions) {
    try (var tx = storage().beginRead()) {
      assertions.accept(tx.root());
    }
  }

  /** Returns what {@code query} makes of the root in a read transaction. */
  public <T> T get(Function<R, T> query) {
    return storage().read(tx -> query.apply(tx.root()));
  }

  /** Closes the store; its next use opens it again. */
  public void reopen() {
    if (storage != null) {
      storage.close();
      storage = null;
    }
  }

  /** Closes and compacts the store; its next use opens it again. */
  public void compact() {
    reopen();
    Storage.compact(path());
  }

  /** Turns the final check off, for a test that damages the store on purpose. */
  public void expectDamage() {
    damaged = true;
  }

  @Override
  public void afterEach(ExtensionContext context) {
    close();
  }

  /** Checks the store, if it was used, and deletes it. */
  @Override
  public void close() {
    if (folder == null) {
      return;
    }
    try {
      if (!damaged) {
        storage().check().orThrow();
      }
    } finally {
      reopen();
      deleteFolder();
    }
  }

  private void deleteFolder() {
    try (Stream<Path> paths = Files.walk(folder)) {
      for (Path path : paths.sorted(Comparator.reverseOrder()).toList()) {
        Files.delete(path);
      }
      folder = null;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
