import org.jspecify.annotations.NullMarked;

/** Storage, transactions, schemas and the SPI. Needs {@code ptypes.mmap} at run time. */
@NullMarked
@SuppressWarnings("module") // The modules that it exports to are compiled after it.
module ptypes.api {
  requires static org.jspecify;
  requires ptypes.pkgutil;

  exports ptypes.api;
  exports ptypes.api.spi;
  exports ptypes.api.heap to
      ptypes.mmap;
  exports ptypes.api.rows to
      ptypes.collections;

  uses ptypes.api.boot.Builders;
  uses ptypes.api.heap.HeapProvider;
  uses ptypes.api.spi.TypeProvider;

  provides ptypes.api.boot.Builders with
      ptypes.api.engine.EngineBuilders;
}
