package ptypes.api.catalog;

import java.util.HashMap;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import ptypes.api.Type;

/**
 * Keeps a class built in where a file has it so, though a plug-in in reach stores it under a name
 * of its own. A program's types are spelled before the file is known, and so have the plug-in's.
 */
public final class Synonyms extends Rewriter {
  /** The built-in names by the plug-ins'. */
  private final Map<String, String> builtins = new HashMap<>();

  /** Takes what gives the name, if any, under which a plug-in stores a class. */
  public Synonyms(Definitions file, Function<Class<?>, @Nullable String> providedName) {
    for (String builtin : file.builtinsOfFormat2()) {
      String provided = providedName.apply(Builtins.classOf(builtin));
      if (provided != null
          && !Builtins.isCollection(builtin)
          && !file.usedTypes().contains(Type.of(provided))) {
        builtins.put(provided, builtin);
      }
    }
  }

  @Override
  String typeName(String old) {
    return builtins.getOrDefault(old, old);
  }

  public Type respell(Type asked) {
    return type(asked);
  }

  public Definitions respell(Definitions program) {
    builtins.keySet().removeIf(name -> program.definition(name).isPresent());
    builtins.values().removeIf(name -> program.definition(name).isPresent());
    return builtins.isEmpty() ? program : apply(Catalog.of(program)).schema();
  }
}
