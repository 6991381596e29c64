package ptypes.tests.support;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.extension.AfterEachCallback;
import org.junit.jupiter.api.extension.BeforeEachCallback;
import org.junit.jupiter.api.extension.ExtensionContext;
import ptypes.api.Durability;
import ptypes.api.DynamicStructure;
import ptypes.api.ReadTransaction;
import ptypes.api.Schema;
import ptypes.api.Storage;
import ptypes.api.Structure;

/**
 * One store in a temporary folder, which a test opens with one set of types after another. Each
 * opening closes the one before, and the store is checked when the test ends.
 */
public final class Sandbox implements BeforeEachCallback, AfterEachCallback {
  private Path folder;
  private Storage<?> current;

  @Override
  public void beforeEach(ExtensionContext context) throws IOException {
    folder = Files.createTempDirectory("ptypes-test");
  }

  public Path path() {
    return folder.resolve("test.ptypes");
  }

  /** Opens the store in any way. */
  public <R extends Structure> Storage<R> openWith(Function<Storage.Builder, Storage<R>> opening) {
    close();
    Storage<R> storage = opening.apply(Storage.builder(path()).durability(Durability.RELAXED));
    current = storage;
    return storage;
  }

  public <R extends Structure> Storage<R> open(Class<R> root, Class<?>... subtypes) {
    return openWith(builder -> builder.types(subtypes).open(root));
  }

  public Storage<DynamicStructure> open(Schema schema) {
    return openWith(builder -> builder.open(schema));
  }

  public Storage<DynamicStructure> open() {
    return openWith(Storage.Builder::open);
  }

  /** Runs assertions in a read transaction. */
  public static <R extends Structure> void inspect(Storage<R> storage, Consumer<R> assertions) {
    try (ReadTransaction<R> tx = storage.beginRead()) {
      assertions.accept(tx.root());
    }
  }

  public void compact() {
    close();
    Storage.compact(path());
  }

  /** Closes the store and returns its file's contents. */
  public byte[] bytes() {
    close();
    try {
      return Files.readAllBytes(path());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  public void close() {
    if (current != null) {
      current.close();
      current = null;
    }
  }

  @Override
  public void afterEach(ExtensionContext context) throws IOException {
    try {
      if (Files.exists(path())) {
        open().check().orThrow();
      }
    } finally {
      close();
      try (Stream<Path> paths = Files.walk(folder)) {
        for (Path path : paths.sorted(Comparator.reverseOrder()).toList()) {
          Files.delete(path);
        }
      }
    }
  }
}
