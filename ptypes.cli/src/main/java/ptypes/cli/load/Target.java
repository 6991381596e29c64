package ptypes.cli.load;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import ptypes.api.DynamicStructure;
import ptypes.api.Migration;
import ptypes.cli.console.Figures;
import ptypes.cli.export.IdSet;
import ptypes.cli.load.Routes.Parsed;
import ptypes.cli.value.Misfit;
import ptypes.cli.value.Names;
import ptypes.collections.Dict;
import ptypes.collections.FieldPath;
import ptypes.collections.Query;

/** A collection in a field of the root, as it takes rows. A row that it refuses changes nothing. */
final class Target {
  private static final int FIRST_ROWS = 5;

  private final Destination destination;
  private final Routes routes;
  private final boolean upserts;
  private final @Nullable Map<Object, Object> dict;
  private final @Nullable Collection<Object> list;
  private final List<String> keyFields;
  private final boolean wasEmpty;

  // What an upsert has written: structures by their ids, and other values by their keys.
  private final IdSet writtenIds = new IdSet();
  private final Set<Object> writtenKeys = new HashSet<>();

  private final List<Object> first = new ArrayList<>();
  private long rows;
  private long updated;
  private long merged;
  private @Nullable String firstMerged;

  @SuppressWarnings("unchecked") // The store checks each element against the declared type.
  Target(Migration migration, Plan plan, Destination destination, boolean upserts) {
    this.destination = destination;
    this.upserts = upserts;
    Object collection = migration.root().get(destination.field());
    dict = collection instanceof Map<?, ?> map ? (Map<Object, Object>) map : null;
    list = collection instanceof Collection<?> elements ? (Collection<Object>) elements : null;
    if (dict == null && list == null) {
      throw destination.unfit("it is a " + plan.field().type() + ", which holds no rows");
    }
    wasEmpty = dict == null || dict.isEmpty();
    routes = new Routes(migration, plan, destination);
    keyFields = routes.keyFields();
  }

  Routes routes() {
    return routes;
  }

  /** Makes room for about this many more rows. */
  void expect(long count) {
    if (dict instanceof Dict<?, ?> hashed && !upserts) {
      hashed.ensureCapacity(Math.clamp(hashed.size() + count, 0, Integer.MAX_VALUE));
    }
  }

  void add(Parsed row) {
    try {
      Object element = upserts ? upsert(row) : insert(row);
      if (rows++ < FIRST_ROWS) {
        first.add(element);
      }
    } catch (IllegalArgumentException | ClassCastException e) {
      throw new Misfit(destination.path() + " refuses the row: " + e.getMessage());
    }
  }

  private Object insert(Parsed row) {
    Object element = routes.element(row);
    if (dict == null) {
      if (!requireNonNull(list).add(element)) {
        countMerged(row);
      }
      return element;
    }
    Object key = routes.key(row, 0);
    Object old = dict.put(key, element);
    if (old != null) {
      dict.put(key, old); // Cheaper than a look before each put.
      String where = wasEmpty ? "" : ", or is in " + destination.path() + " already";
      throw new Misfit(
          "the key "
              + routes.quotedKey(row)
              + " is repeated"
              + where
              + "; --upsert lets the later row win");
    }
    return element;
  }

  private Object upsert(Parsed row) {
    Object stored = find(row);
    Object element = stored == null ? insert(row) : routes.updated(stored, row);
    if (stored != null && dict != null && !(element instanceof DynamicStructure)) {
      dict.put(routes.key(row, 0), element);
    }
    boolean again =
        !(element instanceof DynamicStructure structure
            ? writtenIds.add(structure.id())
            : writtenKeys.add(routes.key(row, 0)));
    if (again) {
      countMerged(row);
    } else if (stored != null) {
      updated++;
    }
    return element;
  }

  private @Nullable Object find(Parsed row) {
    if (dict != null) {
      return dict.get(routes.key(row, 0));
    }
    Query<?> query = (Query<?>) requireNonNull(list);
    for (int i = 0; i < keyFields.size(); i++) {
      query = query.where(FieldPath.field(keyFields.get(i))).is(routes.key(row, i));
    }
    return query.first().orElse(null);
  }

  private void countMerged(Parsed row) {
    if (merged++ == 0) {
      firstMerged = row.row().table().source().name() + ", line " + row.row().line();
    }
  }

  Result result(Plan plan) {
    return new Result(
        destination.path(), plan.field().type(), rows, rows - updated - merged, updated, first);
  }

  List<String> notes() {
    List<String> notes = new ArrayList<>();
    if (!routes.unfilled().isEmpty() && rows > updated + merged) {
      notes.add(
          "no column fills " + Names.list(routes.unfilled()) + "; the new rows get the default");
    }
    if (merged > 0) {
      String what = upserts ? "merged into an earlier row with the same key" : "in the set already";
      notes.add("%s: %s, first at %s".formatted(what, Figures.count(merged, "row"), firstMerged));
    }
    return notes;
  }
}
