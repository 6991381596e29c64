package ptypes.api.engine;

import java.util.HashSet;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import ptypes.api.SchemaException;
import ptypes.api.catalog.Builtins;
import ptypes.api.catalog.Definitions;
import ptypes.api.provider.ProvidedTypes;

/**
 * Decides what a name such as {@code Duration} means in a store. The store's own definition comes
 * first, then what the file has meant by the name so far, then a plug-in, and last the built-in
 * type.
 */
final class Namesakes {
  private Namesakes() {}

  /** Returns a changed schema with each contested name given to a plug-in or to the built-in. */
  static Definitions settle(
      Definitions changed, @Nullable Definitions before, ProvidedTypes provided) {
    Set<String> ceded = new HashSet<>();
    for (String name : changed.contestedNames()) {
      boolean inUse = before != null && before.contestedNames().contains(name);
      if (inUse ? Objects.requireNonNull(before).isCeded(name) : provided.provides(name)) {
        ceded.add(name);
      }
    }
    return changed.ceding(ceded);
  }

  /** Refuses a file that means by a name another class than the program's interfaces declare. */
  static void requireSameClass(String name, Definitions file, ProvidedTypes provided) {
    if (file.definition(name).isPresent()) {
      throw new SchemaException(
          "The file has a type of its own named %s. Give that another name, with @RenamedFrom or in a migration"
              .formatted(name));
    }
    if (file.isCeded(name) && !provided.provides(name)) {
      throw provided.missing(
          name, "the file cannot be read: a plug-in wrote it, whose bytes are not the built-in's");
    }
    if (!file.isCeded(name)
        && provided.provides(name)
        && !name.equals(provided.nameOf(Builtins.classOf(name)))) {
      throw new SchemaException(
          "%s is the built-in type in the file, and a plug-in gives that name to another class"
              .formatted(name));
    }
  }
}
