package ptypes.api.engine;

import ptypes.api.SchemaException;
import ptypes.api.StorageException;
import ptypes.api.catalog.Anchor;
import ptypes.api.catalog.Catalog;
import ptypes.api.catalog.CatalogReader;
import ptypes.api.catalog.CatalogWriter;
import ptypes.api.codec.ValueCodecs;
import ptypes.api.heap.Space;

/** Keeps the catalog in the anchor. */
final class CatalogSlot {
  private CatalogSlot() {}

  /** Returns whether the heap has never had a catalog, as after a crash during its creation. */
  static boolean isBlank(Space space) {
    return space.limit() <= Space.ANCHOR + Space.PAGE_SIZE && space.getLong(Anchor.CATALOG) == 0;
  }

  static Catalog read(Space space) {
    if (isBlank(space)) {
      throw new StorageException("Cannot open " + space.path() + ": it holds no store yet");
    }
    try {
      return CatalogReader.decode((byte[]) ValueCodecs.BYTES.read(space, Anchor.CATALOG));
    } catch (SchemaException e) {
      throw space.corrupt(Anchor.CATALOG, "its schema makes no sense: " + e.getMessage());
    }
  }

  static void write(Space space, Catalog catalog) {
    if (!isBlank(space)) {
      ValueCodecs.BYTES.release(space, Anchor.CATALOG);
    }
    if (!catalog.fitsFormat1()) {
      space.upgradeFormat();
    }
    ValueCodecs.BYTES.write(space, Anchor.CATALOG, CatalogWriter.encode(catalog));
    space.putLong(Anchor.GENERATION, space.getLong(Anchor.GENERATION) + 1);
  }
}
