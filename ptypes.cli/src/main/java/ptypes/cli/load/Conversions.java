package ptypes.cli.load;

import static java.util.Objects.requireNonNullElse;

import java.util.BitSet;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import ptypes.api.Definition;
import ptypes.api.DynamicStructure;
import ptypes.api.Field;
import ptypes.api.Migration;
import ptypes.api.Type;
import ptypes.cli.console.Escapes;
import ptypes.cli.table.JsonCells;
import ptypes.cli.value.Misfit;
import ptypes.cli.value.Names;
import ptypes.cli.value.Notation;
import ptypes.cli.value.Types;

/** Turns cells into values of stored types. A cell that would lose anything is a {@link Misfit}. */
final class Conversions {
  /** A structure or a record that is being filled. */
  record Draft(Object value, BiConsumer<String, Object> setter) {
    void set(String field, Object fieldValue) {
      setter.accept(field, fieldValue);
    }
  }

  private final Migration migration;
  private final Types types;

  Conversions(Migration migration, Types types) {
    this.migration = migration;
    this.types = types;
  }

  /** Returns the conversion of cells that are not empty. */
  UnaryOperator<Object> to(Type type, Notation notation) {
    Function<String, Object> ofText = types.parser(type, notation);
    Function<String, Object> ofJson = types.parser(type, Notation.PLAIN);
    if (ofText != null && ofJson != null) {
      return cell ->
          cell instanceof String text ? ofText.apply(text) : ofJson.apply(JsonCells.text(cell));
    }
    Type resolved = types.resolve(type);
    if (!types.hasFields(resolved) && resolved.parameters().isEmpty()) {
      return _ -> {
        throw new Misfit("cannot be read as a plug-in's type");
      };
    }
    UnaryOperator<Object> nested =
        types.hasFields(resolved) ? toFields(resolved, notation) : toContainer(type, notation);
    // CSV holds nested values as JSON text.
    return cell -> nested.apply(cell instanceof String text ? parsed(text) : cell);
  }

  /** Returns whether a cell is only spaces, where those would be no value. */
  boolean isEmpty(Object cell, Type type) {
    return cell instanceof String text
        && text.isBlank()
        && !Set.of("String", "Character", "byte[]").contains(type.boxed().name());
  }

  Draft draft(Type type) {
    if (types.definition(type) instanceof Definition.OfRecord) {
      Map<String, Object> components = new HashMap<>();
      return new Draft(components, components::put);
    }
    DynamicStructure structure = migration.create(type.name());
    return new Draft(structure, structure::set);
  }

  private UnaryOperator<Object> toFields(Type type, Notation notation) {
    List<Field> fields = types.fields(type.name());
    List<String> names = fields.stream().map(Field::name).toList();
    // Made when first needed, since types may contain themselves.
    Map<Field, UnaryOperator<Object>> byField = new HashMap<>();
    return cell -> {
      if (!(cell instanceof Map<?, ?> members)) {
        throw new Misfit("is not an object");
      }
      Draft draft = draft(type);
      BitSet filled = new BitSet();
      members.forEach(
          (name, value) -> {
            int index = Names.find(names, (String) name);
            if (index < 0 || filled.get(index)) {
              throw new Misfit("has " + Escapes.quote((String) name) + ", with no field for it");
            }
            filled.set(index);
            Field field = fields.get(index);
            if (value != null || field.type().isPrimitive()) {
              draft.set(
                  field.name(),
                  part(byField.computeIfAbsent(field, _ -> to(field.type(), notation)), value));
            }
          });
      return draft.value();
    };
  }

  @SuppressWarnings("unchecked") // The store checks each element against the declared type.
  private UnaryOperator<Object> toContainer(Type type, Notation notation) {
    List<Type> parameters = types.resolve(type).parameters();
    Map<Type, UnaryOperator<Object>> byType = new HashMap<>();
    Function<Type, UnaryOperator<Object>> conversion =
        parameter -> byType.computeIfAbsent(parameter, _ -> to(parameter, notation));
    return cell -> {
      UnaryOperator<Object> toValue = conversion.apply(parameters.getLast());
      Object container = migration.createContainer(type);
      if (container instanceof Collection<?> list && cell instanceof List<?> elements) {
        elements.forEach(element -> ((Collection<Object>) list).add(part(toValue, element)));
      } else if (container instanceof Map<?, ?> dict && cell instanceof Map<?, ?> members) {
        UnaryOperator<Object> toKey = conversion.apply(parameters.getFirst());
        members.forEach(
            (name, value) ->
                ((Map<Object, Object>) dict).put(part(toKey, name), part(toValue, value)));
        if (dict.size() < members.size()) {
          throw new Misfit("has two names for one key");
        }
      } else {
        throw new Misfit("cannot fill a " + type);
      }
      return container;
    };
  }

  private static Object part(UnaryOperator<Object> conversion, @Nullable Object cell) {
    if (cell == null) {
      throw new Misfit("has a null where there can be none");
    }
    try {
      return conversion.apply(cell);
    } catch (Misfit e) {
      throw new Misfit("has " + Escapes.quote(JsonCells.text(cell)) + ", which " + e.getMessage());
    }
  }

  private static Object parsed(String text) {
    return requireNonNullElse(JsonCells.parse(text), text);
  }
}
