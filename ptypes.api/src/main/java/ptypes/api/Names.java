package ptypes.api;

import java.nio.charset.StandardCharsets;

/** The one rule for the names in a schema. */
final class Names {
  private Names() {}

  static String check(String name) {
    if (name.isEmpty()) {
      throw new SchemaException("A name in a schema cannot be empty");
    }
    if (!name.equals(new String(name.getBytes(StandardCharsets.UTF_8), StandardCharsets.UTF_8))) {
      throw new SchemaException("The name \"" + name + "\" holds half of a surrogate pair");
    }
    return name;
  }
}
