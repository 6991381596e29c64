package ptypes.sql.table;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import ptypes.api.Definition;
import ptypes.api.Schema;
import ptypes.api.Type;

/** Which structures of a schema extend which, and where the schema names them. */
final class Kinship {
  private final Schema schema;
  private final Map<String, Set<String>> families = new HashMap<>();

  /** The structure of each field, element, key or node in the schema, with repeats. */
  private final List<String> mentions = new ArrayList<>();

  Kinship(Schema schema) {
    this.schema = schema;
    mentions.add(schema.rootType());
    for (Definition definition : schema.definitions()) {
      switch (definition) {
        case Definition.OfStructure structure -> structure.fields().forEach(f -> note(f.type()));
        case Definition.OfRecord record -> record.components().forEach(f -> note(f.type()));
        case Definition.OfEnum _, Definition.OfContainer _ -> {}
      }
    }
  }

  private void note(Type declared) {
    if (isStructure(declared)) {
      mentions.add(declared.name());
      return;
    }
    Type type = resolve(declared);
    type.parameters().forEach(this::note);
    if (type.name().equals("Graph") && !type.parameters().isEmpty()) {
      // Its edges refer to its nodes.
      note(type.parameters().getFirst());
    }
  }

  boolean isStructure(Type type) {
    return schema.definition(type.name()).orElse(null) instanceof Definition.OfStructure;
  }

  /** Returns what a named container is made as, and any other type itself. */
  Type resolve(Type type) {
    return schema.definition(type.name()).orElse(null) instanceof Definition.OfContainer named
        ? resolve(named.type())
        : type;
  }

  /** Returns a structure and then all that extend it. */
  Set<String> family(String structure) {
    return families.computeIfAbsent(structure, this::findFamily);
  }

  private Set<String> findFamily(String structure) {
    Set<String> family = new LinkedHashSet<>(List.of(structure));
    for (int known = 0; known < family.size(); ) {
      known = family.size();
      for (Definition definition : schema.definitions()) {
        if (definition instanceof Definition.OfStructure sub
            && !Collections.disjoint(sub.supertypes(), family)) {
          family.add(sub.name());
        }
      }
    }
    return family;
  }

  /** Returns whether one object can be of both structures. */
  boolean overlap(String one, String other) {
    return !Collections.disjoint(family(one), family(other));
  }

  /** Returns whether the schema has two places for such an object, which its id would connect. */
  boolean isShared(String structure) {
    return mentions.stream().filter(other -> overlap(structure, other)).limit(2).count() == 2;
  }
}
