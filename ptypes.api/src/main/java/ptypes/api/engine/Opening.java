package ptypes.api.engine;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import ptypes.api.Migration;
import ptypes.api.SchemaException;
import ptypes.api.catalog.Anchor;
import ptypes.api.catalog.Catalog;
import ptypes.api.codec.PointerCodec;
import ptypes.api.heap.Heap;
import ptypes.api.heap.Space;

/** Brings a heap to the program's types, in at most one commit. */
final class Opening {
  private Opening() {}

  static void prepare(
      Heap heap,
      Program program,
      Map<String, Consumer<? super Migration>> migrations,
      boolean readOnly) {
    List<String> due = new ArrayList<>(migrations.keySet());
    try (Space space = heap.beginRead()) {
      if (CatalogSlot.isBlank(space) && program.hasSchema() && !readOnly) {
        create(heap, program, migrations.keySet());
        return;
      }
      Catalog stored = CatalogSlot.read(space);
      due.removeAll(stored.migrations());
      if (due.isEmpty()) {
        boolean unchanged = program.bind(space, stored).catalog().equals(stored);
        if (unchanged || readOnly) {
          return;
        }
      } else if (readOnly) {
        throw new SchemaException(
            program.path() + " is due for the migrations " + due + ". Open it for writing first");
      }
    }
    try (Migrator migrator = Migrator.begin(heap.beginWrite(), program)) {
      for (Map.Entry<String, Consumer<? super Migration>> migration : migrations.entrySet()) {
        if (due.contains(migration.getKey())) {
          migration.getValue().accept(migrator);
          migrator.record(migration.getKey());
        }
      }
      migrator.commit();
    }
  }

  private static void create(Heap heap, Program program, Set<String> migrations) {
    Catalog catalog = program.firstCatalog();
    for (String name : migrations) {
      catalog = catalog.withMigration(name);
    }
    try (Space space = heap.beginWrite()) {
      CatalogSlot.write(space, catalog);
      PointerCodec root = program.bindDynamically(catalog).root();
      root.write(space, Anchor.ROOT, root.create(space));
      space.commit();
    }
  }
}
