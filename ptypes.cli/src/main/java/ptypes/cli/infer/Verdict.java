package ptypes.cli.infer;

import org.jspecify.annotations.Nullable;
import ptypes.api.Type;
import ptypes.cli.console.Escapes;

/**
 * The type that holds a column's values without loss.
 *
 * @param doubt why it might have had another, if the user should know
 * @param alternative the type that {@code --type} could convert it to, if any
 */
record Verdict(Type type, @Nullable String doubt, @Nullable Type alternative) {
  static final Verdict TEXT = of("String");

  static Verdict of(String type) {
    return new Verdict(Type.of(type), null, null);
  }

  static Verdict text(String doubt) {
    return new Verdict(TEXT.type, doubt, null);
  }

  /** Returns this type, for a column in which {@code example} could be read as something else. */
  Verdict unless(String example, String meaning, String type) {
    return new Verdict(this.type, Escapes.quote(example) + " " + meaning, Type.of(type));
  }

  boolean isText() {
    return type.equals(TEXT.type);
  }
}
