package ptypes.text.internal.format;

import java.math.BigInteger;
import java.util.Map;
import java.util.NoSuchElementException;
import org.jspecify.annotations.Nullable;
import ptypes.text.internal.format.Conversion.Mismatch;
import ptypes.text.internal.strings.Quoting;
import ptypes.text.internal.unicode.CodePoints;

/** One pass over a {@code %} pattern, which reads each conversion and hands it its argument. */
public final class Interpolation {
  private static final int LONGEST_STRING = Integer.MAX_VALUE - 8;

  private final String pattern;
  private final @Nullable Map<String, ? extends @Nullable Object> named;
  private @Nullable Object[] arguments;
  private int used;
  private int conversionStart;
  private int position;

  private Interpolation(
      String pattern,
      @Nullable Object[] arguments,
      @Nullable Map<String, ? extends @Nullable Object> named) {
    this.pattern = pattern;
    this.arguments = arguments;
    this.named = named;
  }

  public static String positional(String pattern, @Nullable Object[] arguments) {
    Interpolation interpolation = new Interpolation(pattern, arguments, null);
    String result = interpolation.run();
    if (interpolation.used < arguments.length) {
      throw new IllegalArgumentException(
          Quoting.excerpt(pattern)
              + " uses "
              + interpolation.used
              + " of "
              + arguments.length
              + " arguments");
    }
    return result;
  }

  /** The map is also the one positional argument, until a conversion names a key. */
  public static String named(String pattern, Map<String, ? extends @Nullable Object> values) {
    return new Interpolation(pattern, new Object[] {values}, values).run();
  }

  private String run() {
    StringBuilder out = new StringBuilder(pattern.length() + 16);
    for (int at = pattern.indexOf('%'); at >= 0; at = pattern.indexOf('%', position)) {
      out.append(pattern, position, at);
      conversionStart = at;
      position = at + 1;
      try {
        out.append(accept('%') ? "%" : readConversion().apply(nextArgument()));
      } catch (Mismatch e) {
        throw new IllegalArgumentException(describe(e.getMessage()), e);
      }
    }
    return out.append(pattern, position, pattern.length()).toString();
  }

  private Conversion readConversion() throws Mismatch {
    if (accept('(')) {
      select(readKey());
    }
    int flagsStart = position;
    position = CodePoints.endOfRun(pattern, position, c -> "#0- +".indexOf(c) >= 0);
    String flags = pattern.substring(flagsStart, position);
    int width = readCount();
    int precision = accept('.') ? Math.max(readCount(), 0) : Conversion.NO_PRECISION;
    if (position < pattern.length() && "hlL".indexOf(pattern.charAt(position)) >= 0) {
      position++; // C's length modifiers are allowed, and mean nothing.
    }
    if (position == pattern.length()) {
      throw new Mismatch("is incomplete; write %% for a percent sign");
    }
    int type = pattern.codePointAt(position);
    position += Character.charCount(type);
    return new Conversion(width < 0 ? flags + "-" : flags, Math.abs(width), precision, type);
  }

  private String readKey() throws Mismatch {
    int start = position;
    for (int depth = 1; depth > 0; position++) {
      if (position == pattern.length()) {
        throw new Mismatch("has no closing parenthesis");
      }
      char c = pattern.charAt(position);
      depth += c == '(' ? 1 : c == ')' ? -1 : 0;
    }
    return pattern.substring(start, position - 1);
  }

  /** Makes the value of a key the only argument left. */
  private void select(String key) throws Mismatch {
    if (named == null) {
      throw new Mismatch("names a key, so the arguments must be a Map<String, ?>");
    }
    Object value = named.get(key);
    if (value == null && !named.containsKey(key)) {
      throw new NoSuchElementException(describe("names a key that the map does not have"));
    }
    arguments = new @Nullable Object[] {value};
    used = 0;
  }

  /** Reads a width or a precision: digits, nothing for zero, or a star for the next argument. */
  private int readCount() throws Mismatch {
    long count = 0;
    if (accept('*')) {
      BigInteger argument = Conversion.whole(nextArgument());
      count = argument.abs().bitLength() < Integer.SIZE ? argument.longValue() : Long.MAX_VALUE;
    } else {
      int end = CodePoints.endOfRun(pattern, position, c -> c >= '0' && c <= '9');
      while (position < end && count <= LONGEST_STRING) {
        count = count * 10 + pattern.charAt(position++) - '0';
      }
    }
    if (count > LONGEST_STRING) {
      throw new Mismatch("has a width or precision too large for a string");
    }
    return (int) count;
  }

  private @Nullable Object nextArgument() throws Mismatch {
    if (used == arguments.length) {
      throw new Mismatch("has no argument left");
    }
    return arguments[used++];
  }

  private boolean accept(char expected) {
    boolean found = position < pattern.length() && pattern.charAt(position) == expected;
    if (found) {
      position++;
    }
    return found;
  }

  private String describe(@Nullable String problem) {
    return Quoting.excerpt(pattern.substring(conversionStart, position))
        + " at index "
        + conversionStart
        + " of the pattern "
        + problem;
  }
}
