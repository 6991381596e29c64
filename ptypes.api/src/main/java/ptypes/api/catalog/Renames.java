package ptypes.api.catalog;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/**
 * Carries out the renames that a program declares. They take effect as if all at once: each old
 * name means what it meant in the file, even if another field takes that name over.
 */
final class Renames {
  private Renames() {}

  /** Returns the renamed catalog, and adds to {@code differences} what cannot be renamed. */
  static Catalog apply(Catalog stored, List<Rename> declared, Set<String> differences) {
    List<Rename> ofTypes = new ArrayList<>();
    List<Rename> ofMembers = new ArrayList<>();
    for (Rename rename : declared) {
      (rename.owner().isEmpty() ? ofTypes : ofMembers).add(rename);
    }
    // Members are declared under the new names of their types.
    return applyAll(applyAll(stored, ofTypes, differences), ofMembers, differences);
  }

  private static Catalog applyAll(Catalog stored, List<Rename> declared, Set<String> differences) {
    List<Rename> pending = new ArrayList<>();
    for (Rename rename : declared) {
      if (exists(stored.schema(), rename.owner(), rename.from())
          && !rename.from().equals(rename.to())) {
        pending.add(rename);
      }
    }
    Catalog catalog = stored;
    for (int i = 0; i < pending.size(); i++) {
      Rename rename = pending.get(i);
      if (exists(catalog.schema(), rename.owner(), rename.from())
          && !exists(catalog.schema(), rename.owner(), rename.to())) {
        catalog =
            rename.owner().isEmpty()
                ? Edits.renameType(catalog, rename.from(), rename.to()).withRenames(List.of(rename))
                : Edits.renameMember(catalog, rename.owner(), rename.from(), rename.to());
        pending.remove(i);
        i = -1; // That has freed a name, which an earlier one may be waiting for.
      }
    }
    for (Rename blocked : pending) {
      if (!isDone(catalog, blocked)) {
        differences.add(
            "%s cannot be renamed to %s, since the file has both. Drop one of them in a migration, or remove the annotation"
                .formatted(spell(blocked.owner(), blocked.from()), blocked.to()));
      }
    }
    return catalog;
  }

  /** Returns whether the new name came about by a rename, so that the old one is another's. */
  private static boolean isDone(Catalog catalog, Rename rename) {
    for (Rename done : catalog.renames()) {
      if (done.owner().equals(rename.owner()) && done.to().equals(rename.to())) {
        return true;
      }
    }
    return false;
  }

  /** Returns whether there is such a member, or such a type if {@code owner} is empty. */
  static boolean exists(Definitions schema, String owner, String name) {
    return owner.isEmpty()
        ? schema.definition(name).isPresent()
        : Edits.hasMember(schema, owner, name);
  }

  static String spell(String owner, String name) {
    return owner.isEmpty() ? name : owner + "." + name;
  }
}
