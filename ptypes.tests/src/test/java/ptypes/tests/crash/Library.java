package ptypes.tests.crash;

import java.nio.file.Path;
import ptypes.api.Durability;
import ptypes.api.Storage;
import ptypes.api.Structure;
import ptypes.api.WriteTransaction;
import ptypes.collections.Dict;
import ptypes.collections.PList;

/**
 * A program for release 0.1.0, which wrote the fixtures {@code crash/*-0.1.0} with {@link #main}.
 * Each change adds {@link #ADDED} books with the next numbers, and removes the {@link #REMOVED}
 * oldest.
 */
public interface Library extends Structure {
  int ADDED = 20;
  int REMOVED = 5;

  /** The changes in the file that was closed. */
  int CLOSED = 2;

  /** The changes in the files whose writer took that one up, and was killed. */
  int KILLED = 5;

  /** Has a title that tells its number. */
  interface Book extends Structure {
    String title();

    void title(String title);
  }

  int changes();

  void changes(int changes);

  PList<Book> books();

  Dict<String, Book> byTitle();

  static String title(int number) {
    return "The collected works, volume " + number;
  }

  static void change(WriteTransaction<Library> tx) {
    Library library = tx.root();
    for (int i = 0; i < ADDED; i++) {
      Book book = tx.create(Book.class);
      book.title(title(library.changes() * ADDED + i));
      library.books().add(book);
      library.byTitle().put(book.title(), book);
    }
    for (int i = 0; i < REMOVED; i++) {
      library.byTitle().remove(library.books().removeFirst().title());
    }
    library.changes(library.changes() + 1);
  }

  /**
   * Creates and closes a store. Given a durability too, it goes on with that store instead, and
   * waits to be killed in a write transaction, beside a reader.
   */
  static void main(String[] arguments) throws InterruptedException {
    Path path = Path.of(arguments[0]);
    boolean isDoomed = arguments.length > 1;
    Durability durability = isDoomed ? Durability.valueOf(arguments[1]) : Durability.SYNC;
    try (Storage<Library> storage =
        Storage.builder(path).durability(durability).open(Library.class)) {
      for (int i = isDoomed ? CLOSED : 0; i < (isDoomed ? KILLED : CLOSED); i++) {
        storage.write(Library::change);
      }
      if (isDoomed) {
        try (Storage<Library> reader = Storage.builder(path).readOnly().open(Library.class);
            var _ = reader.beginRead();
            WriteTransaction<Library> tx = storage.beginWrite()) {
          change(tx);
          IO.println("ready");
          Thread.sleep(Long.MAX_VALUE);
        }
      }
    }
  }
}
