package ptypes.cli.value;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import ptypes.api.Definition;
import ptypes.api.Field;
import ptypes.api.Schema;
import ptypes.api.Type;

/** Answers, quickly, what the commands ask of a schema again and again. */
public final class Types {
  private final Schema schema;
  private final Map<String, Definition> definitions = new HashMap<>();
  private final Map<String, List<Field>> fields = new HashMap<>();
  private final Map<Type, Boolean> inline = new HashMap<>();

  public Types(Schema schema) {
    this.schema = schema;
    schema.definitions().forEach(definition -> definitions.put(definition.name(), definition));
  }

  public @Nullable Definition definition(Type type) {
    return definitions.get(type.name());
  }

  /** Returns what a named container is made as, and any other type itself. */
  public Type resolve(Type type) {
    return definition(type) instanceof Definition.OfContainer named ? resolve(named.type()) : type;
  }

  /** Returns whether the type is a structure or a record. */
  public boolean hasFields(Type type) {
    return definition(type) instanceof Definition.OfStructure
        || definition(type) instanceof Definition.OfRecord;
  }

  /** Returns whether a value of the type is shown as an object or an array, and not as one text. */
  public boolean hasParts(Type type) {
    return hasFields(type)
        || !type.parameters().isEmpty()
        || (type.name().endsWith("[]") && !type.name().equals("byte[]"));
  }

  /** Returns whether the type is a sealed interface, whose components are its cases. */
  public boolean isSealed(Type type) {
    return schema.isSealed(type.name());
  }

  /** Returns all fields of a structure, or the components of a record. */
  public List<Field> fields(String typeName) {
    return fields.computeIfAbsent(typeName, schema::fields);
  }

  /** Returns the names of the structures that extend this one, directly or not. */
  public List<String> subtypes(String typeName) {
    List<String> family = new ArrayList<>(List.of(typeName));
    for (int i = 0; i < family.size(); i++) {
      for (Definition definition : schema.definitions()) {
        if (definition instanceof Definition.OfStructure structure
            && structure.supertypes().contains(family.get(i))
            && !family.contains(structure.name())) {
          family.add(structure.name());
        }
      }
    }
    return family.subList(1, family.size());
  }

  /** Returns whether values of the type are sure to lead to no structure and no container. */
  public boolean isInline(Type type) {
    return inline.computeIfAbsent(
        type,
        _ ->
            (schema.builtInClass(type).isPresent() && type.parameters().isEmpty())
                || definition(type) instanceof Definition.OfEnum);
  }

  /** Returns a parser for a built-in type or an enum, and null for any other type. */
  public @Nullable Function<String, Object> parser(Type type, Notation notation) {
    if (!(definition(type) instanceof Definition.OfEnum enumeration)) {
      boolean spelled = Scalars.isBuiltIn(type) && schema.builtInClass(type).isPresent();
      return spelled ? Scalars.parser(type, notation) : null;
    }
    List<String> constants = enumeration.constants();
    return text -> {
      int index = Names.find(constants, text);
      if (index < 0) {
        throw new Misfit("is none of " + Names.list(constants));
      }
      return constants.get(index);
    };
  }
}
