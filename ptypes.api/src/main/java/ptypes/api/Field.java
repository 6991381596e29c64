package ptypes.api;

import java.util.Objects;

/**
 * A field of a structure or a component of a record.
 *
 * @param name its stored name: any text but the empty one
 * @param type what it holds
 */
public record Field(String name, Type type) {
  /** Checks the name. */
  public Field {
    Names.check(name);
    Objects.requireNonNull(type, "type");
  }

  @Override
  public String toString() {
    return name + ": " + type;
  }
}
