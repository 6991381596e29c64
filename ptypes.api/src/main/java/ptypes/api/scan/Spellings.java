package ptypes.api.scan;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import ptypes.api.SchemaException;
import ptypes.api.catalog.Catalog;
import ptypes.api.catalog.Definitions;
import ptypes.api.catalog.Edits;
import ptypes.api.catalog.Rename;

/**
 * Lets a getter such as getName mean whichever of {@code name} and {@code getName} a file has. So
 * data stays in sight when a setter comes or goes, and the file stays as other programs know it.
 */
final class Spellings {
  private final Definitions file;
  private final Map<String, JavaStructure> structures;
  private final List<Rename> renames;
  private Definitions schema;

  private Spellings(JavaTypes java, Definitions file) {
    this.file = file;
    this.schema = java.schema();
    this.structures = new LinkedHashMap<>(java.structures());
    this.renames = new ArrayList<>(java.renames());
  }

  static JavaTypes asIn(Definitions file, JavaTypes java) {
    Spellings spellings = new Spellings(java, file);
    for (int i = 0; i < spellings.renames.size(); i++) {
      spellings.renames.set(i, spellings.fromTheFilesName(spellings.renames.get(i)));
    }
    for (Map.Entry<String, JavaStructure> structure : java.structures().entrySet()) {
      for (Map.Entry<String, String> field : structure.getValue().otherSpellings().entrySet()) {
        spellings.consider(structure.getKey(), field.getKey(), field.getValue());
      }
    }
    return java.withFields(spellings.schema, spellings.renames, spellings.structures);
  }

  /** A bean's getter that was getName may say so or say name, whichever of them the file has. */
  private Rename fromTheFilesName(Rename rename) {
    String owner = rename.owner();
    JavaStructure structure = structures.get(owner);
    if (structure == null
        || !structure.otherSpellings().containsKey(rename.to())
        || fileHas(owner, rename.from())
        || fileHas(owner, rename.to())) {
      return rename;
    }
    for (String spelling : BeanNames.otherSpellings(rename.from())) {
      boolean inUse =
          structure.fields().contains(spelling)
              || structure.otherSpellings().containsValue(spelling);
      if (!inUse && fileHas(owner, spelling)) {
        return new Rename(owner, spelling, rename.to());
      }
    }
    return rename;
  }

  private void consider(String owner, String own, String other) {
    if (!fileHas(owner, other) || schema.field(owner, own) == null) {
      return;
    }
    Set<String> family = Edits.family(schema, owner, own);
    for (Rename rename : renames) {
      if (family.contains(rename.owner()) && rename.from().equals(other)) {
        return; // The program has said what becomes of that field.
      }
    }
    for (String relative : family) {
      if (schema.field(relative, other) != null) {
        return;
      }
    }
    for (String relative : family) {
      if (fileHas(relative, own)) {
        requireWholeName(owner, own, other);
        return;
      }
    }
    schema = Edits.renameMember(Catalog.of(schema), owner, own, other).schema();
    for (String relative : family) {
      structures.computeIfPresent(relative, (_, old) -> respelled(old, own, other));
    }
    renames.replaceAll(
        old ->
            family.contains(old.owner()) && old.to().equals(own)
                ? new Rename(old.owner(), old.from(), other)
                : old);
  }

  /** Where a file has both, the getter may have meant its whole name before it had a setter. */
  private static void requireWholeName(String owner, String own, String other) {
    if (own.equals(BeanNames.property(other))) {
      throw new SchemaException(
          "%s.%s() could mean the file's field %s or its field %s. Say which with @StoredName"
              .formatted(owner, other, own, other));
    }
  }

  /** The file may still know the structure by an earlier name. */
  private boolean fileHas(String structure, String field) {
    if (file.isStructure(structure)) {
      return file.field(structure, field) != null;
    }
    for (Rename rename : renames) {
      if (rename.owner().isEmpty()
          && rename.to().equals(structure)
          && file.field(rename.from(), field) != null) {
        return true;
      }
    }
    return false;
  }

  private static JavaStructure respelled(JavaStructure old, String own, String other) {
    List<String> fields = new ArrayList<>(old.fields());
    fields.set(fields.indexOf(own), other);
    return new JavaStructure(old.type(), fields, Map.of(), old.accessors(), old.home());
  }
}
