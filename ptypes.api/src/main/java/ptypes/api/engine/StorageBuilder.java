package ptypes.api.engine;

import java.io.IOException;
import java.lang.invoke.MethodHandles;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import ptypes.api.Durability;
import ptypes.api.DynamicStructure;
import ptypes.api.Migration;
import ptypes.api.Schema;
import ptypes.api.SchemaException;
import ptypes.api.Storage;
import ptypes.api.StorageException;
import ptypes.api.Structure;
import ptypes.api.Type;
import ptypes.api.catalog.Catalog;
import ptypes.api.catalog.Definitions;
import ptypes.api.catalog.Mistakes;
import ptypes.api.heap.Heap;
import ptypes.api.heap.HeapOptions;
import ptypes.api.heap.HeapOptions.Access;
import ptypes.api.heap.HeapProvider;
import ptypes.api.provider.Lookups;
import ptypes.api.provider.ProvidedTypes;
import ptypes.api.scan.JavaTypes;
import ptypes.api.scan.Scanner;
import ptypes.api.trace.Compactor;

/** Collects options, and checks the program's types before the file is touched. */
public final class StorageBuilder implements Storage.Builder {
  private static final long MIN_MAX_SIZE = 256 << 10;

  /** Null for temporary stores. */
  private final @Nullable Path path;

  private final List<Class<?>> types = new ArrayList<>();
  private final List<Path> pluginFolders = new ArrayList<>();
  private final Map<String, Consumer<? super Migration>> migrations = new LinkedHashMap<>();
  private boolean readOnly;
  private Durability durability = Durability.SYNC;
  private long maxSize = Long.MAX_VALUE;
  private Duration lockTimeout = Duration.ZERO;
  private MethodHandles.@Nullable Lookup lookup;
  private @Nullable HeapProvider heapProvider;
  private @Nullable Stepper stepper;

  public StorageBuilder(Path path) {
    if (!Objects.requireNonNull(path, "path").getFileSystem().equals(FileSystems.getDefault())) {
      throw new StorageException(
          "Cannot open "
              + path.toUri()
              + ": only files of the default file system can be mapped. Copy it there");
    }
    this.path = path;
  }

  private StorageBuilder() {
    path = null;
    durability = Durability.RELAXED;
  }

  static StorageBuilder temporary() {
    return new StorageBuilder();
  }

  /**
   * Replaces the provider that would be looked up, for tests that stand between it and the disk.
   */
  public StorageBuilder heapProvider(HeapProvider provider) {
    heapProvider = provider;
    return this;
  }

  /** Puts the collector in the hands of a test. */
  public StorageBuilder stepper(Stepper chosen) {
    stepper = chosen;
    return this;
  }

  @Override
  public Storage.Builder readOnly() {
    readOnly = true;
    return this;
  }

  @Override
  public Storage.Builder durability(Durability durability) {
    this.durability = Objects.requireNonNull(durability, "durability");
    return this;
  }

  @Override
  public Storage.Builder maxSize(long bytes) {
    if (bytes < MIN_MAX_SIZE) {
      throw new IllegalArgumentException("maxSize must be at least " + MIN_MAX_SIZE + ": " + bytes);
    }
    maxSize = bytes;
    return this;
  }

  @Override
  public Storage.Builder lockTimeout(Duration timeout) {
    if (timeout.isNegative()) {
      throw new IllegalArgumentException("lockTimeout cannot be negative: " + timeout);
    }
    lockTimeout = timeout;
    return this;
  }

  @Override
  public Storage.Builder lookup(MethodHandles.Lookup lookup) {
    this.lookup = Objects.requireNonNull(lookup, "lookup");
    return this;
  }

  @Override
  public Storage.Builder types(Class<?>... structures) {
    types.addAll(List.of(structures));
    return this;
  }

  @Override
  public Storage.Builder plugins(Path folder) {
    // A folder that was loaded twice would be a rival of itself.
    Path absolute = Objects.requireNonNull(folder, "folder").toAbsolutePath();
    if (pluginFolders.stream().noneMatch(known -> known.normalize().equals(absolute.normalize()))) {
      pluginFolders.add(absolute);
    }
    return this;
  }

  @Override
  public Storage.Builder migration(String name, Consumer<? super Migration> migration) {
    // It is stored as any other name is, so the same rule holds.
    String checked = Type.of(name).name();
    if (migrations.putIfAbsent(checked, Objects.requireNonNull(migration, "migration")) != null) {
      throw new IllegalArgumentException("There are two migrations named " + name);
    }
    return this;
  }

  @Override
  public <R extends Structure> Storage<R> open(Class<R> root) {
    ProvidedTypes provided = Lookups.types(Objects.requireNonNull(root, "root"), pluginFolders);
    Scanner scanner = new Scanner(provided, lookup, isNew());
    JavaTypes java = scanner.scan(root, types);
    if (!scanner.mistakes().isEmpty()) {
      throw allMistakes(scanner.mistakes(), java, provided);
    }
    return open(java, provided);
  }

  /** Adds to the mistakes in a program's classes those that it takes the providers to find. */
  private static SchemaException allMistakes(
      List<SchemaException> found, JavaTypes java, ProvidedTypes provided) {
    List<SchemaException> all = new ArrayList<>(found);
    try {
      Catalog _ = new Program(Path.of(""), java, provided).firstCatalog();
    } catch (SchemaException e) {
      all.add(e);
    }
    return Mistakes.join(all);
  }

  @Override
  public Storage<DynamicStructure> open(Schema schema) {
    return open(
        JavaTypes.withoutClasses(Definitions.of(schema)), Lookups.types(null, pluginFolders));
  }

  @Override
  public Storage<DynamicStructure> open() {
    return open(new Program(existing(), null, Lookups.types(null, pluginFolders)), null);
  }

  private Path existing() {
    if (path == null) {
      throw new IllegalStateException(
          "A temporary store is always new. Open it for writing, with an interface or a schema");
    }
    return path;
  }

  private boolean isNew() {
    try {
      return path == null || (!readOnly && Files.size(path) == 0);
    } catch (IOException _) {
      return true; // It is absent, or opening it will say what else is wrong.
    }
  }

  private <R extends Structure> Storage<R> open(JavaTypes java, ProvidedTypes provided) {
    if (path != null || readOnly) {
      return open(new Program(existing(), java, provided), null);
    }
    TemporaryFolder folder = TemporaryFolder.create();
    try {
      return open(new Program(folder.store(), java, provided), folder);
    } catch (RuntimeException | Error e) {
      try (folder) {
        throw e;
      }
    }
  }

  private <R extends Structure> Storage<R> open(
      Program program, @Nullable TemporaryFolder temporary) {
    boolean creates = !readOnly && program.hasSchema();
    if (creates && isNew()) {
      Catalog _ = program.firstCatalog(); // Types that cannot be stored must leave no file.
    }
    Access writing = creates ? Access.CREATE : Access.WRITE;
    Path file = program.path();
    HeapProvider provider = temporary == null ? heapProvider() : heapProvider().neverFlushing(file);
    Heap heap = provider.open(file, options(readOnly ? Access.READ : writing));
    try {
      Opening.prepare(heap, program, migrations, readOnly);
      return new Store<>(heap, program, stepper, temporary);
    } catch (RuntimeException | Error e) {
      try (heap) {
        throw e;
      }
    }
  }

  @Override
  public void compact() {
    Path file = existing();
    if (readOnly) {
      throw new IllegalStateException("Compacting " + file + " replaces it, so it is not readOnly");
    }
    Program program = new Program(file, null, Lookups.types(null, pluginFolders));
    heapProvider()
        .rewrite(
            file,
            options(Access.WRITE),
            (source, target) -> Compactor.copy(source, target, program.bindings(source)));
  }

  private HeapProvider heapProvider() {
    return heapProvider == null ? Lookups.heapProvider() : heapProvider;
  }

  private HeapOptions options(Access access) {
    return new HeapOptions(access, durability, maxSize, lockTimeout);
  }
}
