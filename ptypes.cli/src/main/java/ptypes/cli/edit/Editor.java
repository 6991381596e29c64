package ptypes.cli.edit;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import ptypes.api.DynamicStructure;
import ptypes.api.Field;
import ptypes.api.Migration;
import ptypes.api.Type;
import ptypes.api.spi.Container;
import ptypes.cli.console.Escapes;
import ptypes.cli.console.Failure;
import ptypes.cli.export.Nodes;
import ptypes.cli.export.Pointer;
import ptypes.cli.export.RowStep;
import ptypes.cli.infer.MadeUp;
import ptypes.cli.infer.Spelling;
import ptypes.cli.load.Conversions;
import ptypes.cli.load.KeyColumns;
import ptypes.cli.load.Reshaping;
import ptypes.cli.table.JsonCells;
import ptypes.cli.value.DecimalMark;
import ptypes.cli.value.Misfit;
import ptypes.cli.value.Names;
import ptypes.cli.value.Notation;
import ptypes.cli.value.Scalars;
import ptypes.cli.value.Types;
import ptypes.collections.ReferencedRowException;
import ptypes.collections.SortedList;
import ptypes.collections.Table;

/** Sets or deletes the value at one path. After a failure its transaction must not be committed. */
public final class Editor {
  /** The step to the place after a collection's last element, as JSON Pointer spells it. */
  private static final String END = "-";

  private static final Notation OF_KEYS = new Notation(DecimalMark.POINT, null, false);

  private final Migration migration;
  private final Types types;
  private final Pointer path;

  /** The sorted lists on the way, whose order may depend on what changes. */
  private final List<SortedList<?>> sorted = new ArrayList<>();

  /** The last entry of a dict on the way. */
  private Place.@Nullable InDict entry;

  public Editor(Migration migration, Pointer path) {
    this.migration = migration;
    this.types = new Types(migration.schema());
    this.path = path;
  }

  /** Stores a JSON cell at the path. A dict gains the key if it lacks it. */
  public void set(@Nullable Object cell, Consumer<String> notes) {
    change(
        "set",
        () -> {
          Place place = find(true);
          if (place instanceof Place.Root) {
            place.set(null);
          }
          List<String> holders = entry == null ? List.of() : KeyColumns.likely(entry.dict());
          place.set(cell == null ? null : converted(cell, place.type()));
          if (entry != null
              && !holders.isEmpty()
              && Collections.disjoint(holders, KeyColumns.inEntry(entry.key(), entry.get()))) {
            notes.accept(
                "the row has the key %s, which its %s does not repeat as the other rows' do"
                    .formatted(
                        Escapes.quote(Scalars.text(entry.key())),
                        Escapes.quote(holders.getFirst())));
          }
        });
  }

  /** Removes an element, an entry or an imported collection, and empties any other field. */
  public void delete() {
    change(
        "delete",
        () -> {
          Place place = find(false);
          if (path.steps().size() == 1
              && place instanceof Place.InStructure(_, Field field)
              && MadeUp.holdsRows(migration.schema(), field.name(), field.type())) {
            Reshaping.dropCollection(migration, field);
          } else {
            place.delete();
          }
        });
  }

  private void change(String verb, Runnable action) {
    try {
      action.run();
      sorted.forEach(SortedList::resort);
    } catch (Misfit | IllegalArgumentException | ClassCastException | ReferencedRowException e) {
      throw new Failure(
          "cannot %s %s: %s".formatted(verb, path.steps().isEmpty() ? "/" : path, e.getMessage()),
          e);
    }
  }

  private Object converted(Object cell, Type type) {
    try {
      return new Conversions(migration, types).to(type, Spelling.PLAIN).apply(cell);
    } catch (Misfit e) {
      throw new Misfit(
          "%s %s (the store has %s there)"
              .formatted(Escapes.quote(JsonCells.text(cell)), e.getMessage(), type));
    }
  }

  private Place find(boolean mayBeNew) {
    Place place = new Place.Root(migration.root());
    List<String> steps = path.steps();
    for (int i = 0; i < steps.size(); i++) {
      place = child(place, steps.get(i));
      boolean isField = place instanceof Place.InStructure || place instanceof Place.InRecord;
      if (place == null
          || (!isField && place.get() == null && !(mayBeNew && i == steps.size() - 1))) {
        // Whatever get cannot find, it explains. What it can is out of this command's reach.
        Nodes nodes = new Nodes(migration.schema());
        path.find(nodes.root(migration.root()), nodes);
        throw new Misfit("only a program can change a part of " + new Pointer(steps.subList(0, i)));
      }
      entry = place instanceof Place.InDict found ? found : entry;
    }
    return place;
  }

  @SuppressWarnings("unchecked") // The store checks each element against the declared type.
  private @Nullable Place child(Place parent, String step) {
    List<Type> parameters = types.resolve(parent.type()).parameters();
    Object value = parent.get();
    if (value instanceof DynamicStructure structure) {
      Field field = field(structure.fields(), step);
      return field == null ? null : new Place.InStructure(structure, field);
    }
    if (value instanceof Map<?, ?> components && types.hasFields(parent.type())) {
      Field component = field(types.fields(parent.type().name()), step);
      return component == null ? null : new Place.InRecord(parent, components, component);
    }
    if (value instanceof Container && value instanceof Map<?, ?> dict && parameters.size() == 2) {
      Function<String, Object> parser = types.parser(parameters.getFirst(), OF_KEYS);
      return parser == null
          ? null
          : new Place.InDict((Map<Object, Object>) dict, key(step, parser), parameters.getLast());
    }
    if (value instanceof Container
        && value instanceof Collection<?> elements
        && parameters.size() == 1) {
      if (elements instanceof SortedList<?> list) {
        sorted.add(list);
      }
      int index = step.matches("0|[1-9]\\d{0,8}") ? Integer.parseInt(step) : Integer.MAX_VALUE;
      if (elements instanceof Table<?> table && !step.equals(END)) {
        Object row =
            RowStep.isOne(step)
                ? RowStep.find(table, parameters.getFirst(), step, types)
                : table.skip(index).first().orElse(null);
        return row == null
            ? null
            : new Place.InTable(table, (DynamicStructure) row, parameters.getFirst());
      }
      return step.equals(END) || index < elements.size()
          ? new Place.InCollection(
              (Collection<Object>) elements,
              step.equals(END) ? Place.InCollection.END : index,
              parameters.getFirst())
          : null;
    }
    return null;
  }

  private static Object key(String step, Function<String, Object> parser) {
    try {
      return parser.apply(step);
    } catch (Misfit e) {
      throw new Misfit("the key " + Escapes.quote(step) + " " + e.getMessage());
    }
  }

  private static @Nullable Field field(List<Field> fields, String name) {
    int index = Names.find(fields.stream().map(Field::name).toList(), name);
    return index < 0 ? null : fields.get(index);
  }
}
