package ptypes.cli.load;

import ptypes.api.Type;
import ptypes.cli.value.Types;

/** The kinds of collection that hold rows. */
public enum Kind {
  /** Any collection without keys or indexes, a set too. */
  LIST,
  DICT,
  TABLE,

  /** Not a collection of rows. */
  OTHER;

  public static Kind of(Type type, Types types) {
    Type resolved = types.resolve(type);
    return switch (resolved.parameters().size()) {
      case 1 -> resolved.name().equals("Table") ? TABLE : LIST;
      case 2 -> DICT;
      default -> OTHER;
    };
  }
}
