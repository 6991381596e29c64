package ptypes.cli.load;

import static java.util.Objects.requireNonNullElse;

import java.lang.reflect.Array;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import ptypes.api.Definition;
import ptypes.api.DynamicStructure;
import ptypes.api.Field;
import ptypes.api.Migration;
import ptypes.api.Type;
import ptypes.cli.console.Escapes;
import ptypes.cli.infer.Spelling;
import ptypes.cli.table.JsonCells;
import ptypes.cli.value.Misfit;
import ptypes.cli.value.Names;
import ptypes.cli.value.Notation;
import ptypes.cli.value.Types;

/** Turns cells into values of stored types. A cell that would lose anything is a {@link Misfit}. */
public final class Conversions {
  /** The member in which an export names a subtype. */
  private static final String SUBTYPE = "$type";

  /** A structure, or the map that stands for a record, while it is being filled. */
  record Draft(Object value) {
    @SuppressWarnings("unchecked") // It was made below.
    void set(String field, Object fieldValue) {
      if (value instanceof DynamicStructure structure) {
        structure.set(field, fieldValue);
      } else {
        ((Map<String, Object>) value).put(field, fieldValue);
      }
    }
  }

  private final Migration migration;
  private final Types types;

  public Conversions(Migration migration, Types types) {
    this.migration = migration;
    this.types = types;
  }

  /** Returns the conversion of cells that are not empty. */
  public UnaryOperator<Object> to(Type type, Spelling spelling) {
    Function<String, Object> ofText = types.parser(type, spelling.notation());
    Function<String, Object> ofJson = types.parser(type, spelling.notation().ofJson());
    if (ofText != null && ofJson != null) {
      return cell ->
          cell instanceof String text ? ofText.apply(text) : ofJson.apply(JsonCells.text(cell));
    }
    Type resolved = types.resolve(type);
    if (!types.hasParts(resolved) && resolved.parameters().isEmpty()) {
      return _ -> {
        throw new Misfit("cannot be read as a plug-in's type");
      };
    }
    UnaryOperator<Object> nested =
        types.hasFields(resolved)
            ? toFields(resolved, spelling)
            : resolved.parameters().isEmpty()
                ? toArray(resolved, spelling)
                : toContainer(type, spelling);
    // CSV holds nested values as JSON text.
    return cell -> nested.apply(cell instanceof String text ? parsed(text) : cell);
  }

  /** Returns whether a type's conversion leaves the store alone, and so suits any thread. */
  boolean isSingle(Type type) {
    return types.parser(type, Notation.PLAIN) != null;
  }

  /** Returns whether a cell of nothing but spaces is a value of a type. */
  static boolean keepsBlanks(Type type) {
    return Set.of("String", "Character", "byte[]").contains(type.boxed().name());
  }

  Supplier<Draft> drafts(Type type) {
    return types.definition(type) instanceof Definition.OfRecord
        ? () -> new Draft(new HashMap<>())
        : () -> new Draft(migration.create(type.name()));
  }

  private UnaryOperator<Object> toFields(Type type, Spelling spelling) {
    List<Field> fields = types.fields(type.name());
    List<String> names = fields.stream().map(Field::name).toList();
    Supplier<Draft> drafts = drafts(type);
    // Made when first needed, since types may contain themselves.
    Map<String, UnaryOperator<Object>> byMember = new HashMap<>();
    return cell -> {
      if (!(cell instanceof Map<?, ?> members)) {
        throw new Misfit("is not an object");
      }
      if (members.get(SUBTYPE) instanceof String subtype && !names.contains(SUBTYPE)) {
        return toSubtype(type, subtype, members, spelling);
      }
      if (types.isSealed(type) && members.values().stream().filter(Objects::nonNull).count() != 1) {
        throw new Misfit("must have just one of the members " + Names.list(names));
      }
      Draft draft = drafts.get();
      BitSet filled = new BitSet();
      members.forEach(
          (name, value) -> {
            String member = (String) name;
            int index = Names.find(names, member);
            if (index < 0 || filled.get(index)) {
              throw new Misfit("has " + Escapes.quote(member) + ", with no field for it");
            }
            filled.set(index);
            Field field = fields.get(index);
            if (value != null || field.type().isPrimitive()) {
              UnaryOperator<Object> conversion =
                  byMember.computeIfAbsent(member, _ -> to(field.type(), spelling.member(member)));
              draft.set(field.name(), part(conversion, value));
            }
          });
      return draft.value();
    };
  }

  private Object toSubtype(Type type, String subtype, Map<?, ?> members, Spelling spelling) {
    if (!subtype.equals(type.name()) && !types.subtypes(type.name()).contains(subtype)) {
      throw new Misfit(
          "has the " + SUBTYPE + " " + Escapes.quote(subtype) + ", which is no " + type);
    }
    Map<?, ?> rest = new LinkedHashMap<>(members);
    rest.remove(SUBTYPE);
    return toFields(Type.of(subtype), spelling).apply(rest);
  }

  private UnaryOperator<Object> toArray(Type type, Spelling spelling) {
    Class<?> component = migration.schema().builtInClass(type).orElseThrow().componentType();
    UnaryOperator<Object> toElement = to(Type.of(component.getName()), spelling);
    return cell -> {
      if (!(cell instanceof List<?> elements)) {
        throw new Misfit("is not an array");
      }
      Object array = Array.newInstance(component, elements.size());
      for (int i = 0; i < elements.size(); i++) {
        Array.set(array, i, part(toElement, elements.get(i)));
      }
      return array;
    };
  }

  @SuppressWarnings("unchecked") // The store checks each element against the declared type.
  private UnaryOperator<Object> toContainer(Type type, Spelling spelling) {
    List<Type> parameters = types.resolve(type).parameters();
    Map<Type, UnaryOperator<Object>> byType = new HashMap<>();
    Function<Type, UnaryOperator<Object>> conversion =
        parameter -> byType.computeIfAbsent(parameter, _ -> to(parameter, spelling));
    return cell -> {
      UnaryOperator<Object> toValue = conversion.apply(parameters.getLast());
      Object container = emptyContainer(type);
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
      } else if (container instanceof Map<?, ?> dict
          && cell instanceof List<?> pairs
          && types.hasParts(parameters.getFirst())) {
        UnaryOperator<Object> toKey = conversion.apply(parameters.getFirst());
        for (Object pair : pairs) {
          if (!(pair instanceof Map<?, ?> entry && entry.keySet().equals(Set.of("key", "value")))) {
            throw new Misfit("has an element that is no object of \"key\" and \"value\"");
          }
          ((Map<Object, Object>) dict)
              .put(part(toKey, entry.get("key")), part(toValue, entry.get("value")));
        }
        if (dict.size() < pairs.size()) {
          throw new Misfit("has a key twice");
        }
      } else {
        throw new Misfit("cannot fill a " + type);
      }
      return container;
    };
  }

  /** The collections in a record are values, and no containers of the store. */
  private Object emptyContainer(Type type) {
    return switch (types.definition(type) == null ? type.name() : "") {
      case "List" -> new ArrayList<>();
      case "Set" -> new LinkedHashSet<>();
      case "Map" -> new LinkedHashMap<>();
      default -> migration.createContainer(type);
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
    return text.isBlank() ? text : requireNonNullElse(JsonCells.parse(text), text);
  }
}
