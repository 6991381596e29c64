import org.jspecify.annotations.NullMarked;

/** Persistent dicts, sets, lists, buffers and graphs. */
@NullMarked
module ptypes.collections {
  requires static org.jspecify;
  requires transitive ptypes.api;

  exports ptypes.collections;
  exports ptypes.collections.graph;

  provides ptypes.api.spi.TypeProvider with
      ptypes.collections.provider.CollectionTypes;
}
