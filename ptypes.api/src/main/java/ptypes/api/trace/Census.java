package ptypes.api.trace;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.LongConsumer;
import java.util.function.ObjLongConsumer;
import java.util.function.Predicate;
import ptypes.api.SchemaException;
import ptypes.api.Type;
import ptypes.api.TypeUsage;
import ptypes.api.binding.Bindings;
import ptypes.api.binding.Membership;
import ptypes.api.catalog.Reach;
import ptypes.api.codec.InternedStrings;
import ptypes.api.codec.StringRegistry;
import ptypes.api.heap.Space;
import ptypes.api.spi.Codec;

/** Counts and lists the reachable objects by type. */
public final class Census {
  private record Usage(String type, long objects, long bytes) implements TypeUsage {}

  private Census() {}

  public static List<TypeUsage> usage(Space space, Bindings bindings) {
    List<TypeUsage> rows = new ArrayList<>();
    try (Tally tally = new Tally(space, bindings)) {
      tally.run();
      long inObjects = 0;
      for (Map.Entry<Type, long[]> row : tally.byType.entrySet()) {
        rows.add(new Usage(row.getKey().toString(), row.getValue()[0], row.getValue()[1]));
        inObjects += row.getValue()[1];
      }
      long traced = tally.bytes;
      rows.add(new Usage("(schema)", 1, traced - inObjects));
      StringRegistry.trace(space, tally);
      long interned = tally.internedBytes + tally.bytes - traced;
      if (interned > 0) {
        rows.add(new Usage("(interned strings)", new InternedStrings(space).size(), interned));
      }
    }
    rows.sort(Comparator.comparingLong(TypeUsage::bytes).reversed().thenComparing(TypeUsage::type));
    return List.copyOf(rows);
  }

  private static final class Tally extends Walk {
    /** Objects and bytes. */
    final Map<Type, long[]> byType = new HashMap<>();

    Tally(Space space, Bindings bindings) {
      super(space, bindings);
    }

    @Override
    void visit(long address) {
      long before = bytes;
      try {
        super.visit(address);
      } catch (SchemaException _) {
        // Without its provider, only a container's own state can be counted.
        bytes += space.blockSize(address);
      }
      long[] row = byType.computeIfAbsent(bindings.typeAt(space, address), _ -> new long[2]);
      row[0]++;
      row[1] += bytes - before;
    }
  }

  /** Finds all the objects first, so that {@code action} may change the store. */
  public static void forEach(
      Space space, Bindings bindings, Predicate<Type> wanted, LongConsumer action) {
    try (Search search = new Search(space, bindings, wanted)) {
      search.run();
      while (!search.found.isEmpty()) {
        action.accept(search.found.pop());
      }
    }
  }

  /** Hands over the slot of each reachable value of some types, after the slots within it. */
  public static void forEachValue(
      Space space, Bindings bindings, Predicate<Type> wanted, ObjLongConsumer<Type> action) {
    Reach reach = new Reach(bindings.schema(), wanted);
    try (Walk walk =
        new Walk(space, bindings) {
          @Override
          public boolean wants(Codec<?> codec) {
            return !codec.isPlain() || reach.matters(codec.type());
          }

          @Override
          public void slot(Codec<?> codec, long slot) {
            super.slot(codec, slot);
            if (wanted.test(codec.type())) {
              action.accept(codec.type(), slot);
            }
          }
        }) {
      walk.run();
    }
  }

  private static class Search extends Walk {
    final AddressStack found = new AddressStack(arena);
    private final Predicate<Type> wanted;

    Search(Space space, Bindings bindings, Predicate<Type> wanted) {
      super(space, bindings);
      this.wanted = wanted;
    }

    @Override
    void visit(long address) {
      super.visit(address);
      if (wanted.test(bindings.typeAt(space, address))) {
        found.push(address);
      }
    }
  }

  /** Returns the addresses of the containers that are held in more than one place. */
  public static Set<Long> sharedContainers(Space space, Bindings bindings) {
    Set<Long> shared = new HashSet<>();
    try (Walk walk =
        new Walk(space, bindings) {
          @Override
          public void slot(Codec<?> codec, long slot) {
            if (!codec.isHashable() && marks.isMarked(space.getLong(slot))) {
              shared.add(space.getLong(slot));
            }
            super.slot(codec, slot);
          }
        }) {
      walk.run();
    }
    return shared;
  }

  /** Makes ordinary objects of the rows whose table nothing reaches but they themselves. */
  public static void releaseRowsOfLostTables(Space space, Bindings bindings) {
    try (Search rows =
        new Search(space, bindings, bindings.catalog()::isRow) {
          @Override
          public void table(long address) {}
        }) {
      rows.run();
      while (!rows.found.isEmpty()) {
        long row = rows.found.pop();
        long table = Membership.tableOf(bindings, space, row);
        if (table != 0 && !rows.marks.isMarked(table)) {
          Membership.place(bindings, space, row, 0, 0);
        }
      }
    }
  }
}
