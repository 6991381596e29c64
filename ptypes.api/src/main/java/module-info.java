import org.jspecify.annotations.NullMarked;

/** Storage, transactions, schemas and the SPI. Needs {@code ptypes.mmap} at run time. */
@NullMarked
@SuppressWarnings("module") // ptypes.mmap is compiled after this module.
module ptypes.api {
  requires static org.jspecify;
  requires ptypes.pkgutil;

  exports ptypes.api;
  exports ptypes.api.spi;
  exports ptypes.api.heap to
      ptypes.mmap;

  uses ptypes.api.boot.Builders;
  uses ptypes.api.heap.HeapProvider;
  uses ptypes.api.spi.TypeProvider;

  provides ptypes.api.boot.Builders with
      ptypes.api.engine.EngineBuilders;
}
