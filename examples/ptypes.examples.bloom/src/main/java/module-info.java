import org.jspecify.annotations.NullMarked;

/** A plug-in with a container type, {@code BloomFilter}, and a value type, {@code Locale}. */
@NullMarked
module ptypes.examples.bloom {
  requires static org.jspecify;
  requires ptypes.api;

  exports ptypes.examples.bloom;

  provides ptypes.api.spi.TypeProvider with
      ptypes.examples.bloom.internal.BloomTypes;
}
