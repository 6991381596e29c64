package ptypes.api.catalog;

import ptypes.api.heap.Space;

/** The addresses of the words from which everything else in a store is found. */
public final class Anchor {
  /** The address of the root object, or zero until the store has its schema. */
  public static final long ROOT = Space.ANCHOR;

  /** A byte-array slot with the encoded catalog. */
  public static final long CATALOG = Space.ANCHOR + 8;

  /** Counts changes of the catalog, so that a transaction sees cheaply whether there was one. */
  public static final long GENERATION = Space.ANCHOR + 16;

  public static final long NEXT_SERIAL = Space.ANCHOR + 24;

  public static final long REGISTRY_ROOT = Space.ANCHOR + 32;
  public static final long REGISTRY_SEED = Space.ANCHOR + 40;
  public static final long REGISTRY_SIZE = Space.ANCHOR + 48;

  /** The bytes in use after the last collection. */
  public static final long COLLECTED_SIZE = Space.ANCHOR + 56;

  /** Not zero if the last collection found garbage. Above one, the address of its verdict. */
  public static final long FOUND_GARBAGE = Space.ANCHOR + 64;

  /** About how many references have been dropped since the last collection: zero only if none. */
  public static final long DROPPED_REFERENCE = Space.ANCHOR + 72;

  private Anchor() {}
}
