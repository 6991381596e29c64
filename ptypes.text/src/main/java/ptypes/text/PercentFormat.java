package ptypes.text;

import static java.util.Objects.requireNonNull;

import java.util.Map;
import org.jspecify.annotations.Nullable;
import ptypes.text.internal.format.Interpolation;

/**
 * Python's {@code %} operator on strings.
 *
 * <pre>{@code
 * PercentFormat.format("%-6s%6.2f", "tea", 2.675);             // "tea     2.67"
 * PercentFormat.format("%(n)03d left", Map.of("n", 7));        // "007 left"
 * }</pre>
 *
 * <p>A conversion is {@code %[(key)][flags][width][.precision]type}. The flags are {@code #},
 * {@code 0}, {@code -}, space and {@code +}. A width or precision of {@code *} is taken from the
 * arguments. {@code %%} is a percent sign.
 *
 * <table>
 * <caption>Types</caption>
 * <tr><th>Type<th>Writes<th>Takes
 * <tr><td>{@code d i u}<td>a decimal integer, without any fraction<td>a number or boolean
 * <tr><td>{@code o x X}<td>octal or hexadecimal, with a sign<td>an integer or boolean
 * <tr><td>{@code e E f F g G}<td>the exact value of a double, rounded half to even<td>a number or
 *     boolean
 * <tr><td>{@code c}<td>one character<td>a code point, or text of one character
 * <tr><td>{@code s r a}<td>Python's {@code str}, {@code repr} or {@code ascii}<td>anything
 * </table>
 *
 * <p>Values are spelt as in Python: {@code None}, {@code True}, {@code 1e+16}, {@code ['a', 1]} for
 * a list or an array, {@code {'a': 1}} for a map. Other objects are written by {@code toString}.
 */
public final class PercentFormat {
  private PercentFormat() {}

  /**
   * Formats arguments in order, as {@code pattern % (a, b)} does.
   *
   * @throws IllegalArgumentException if the pattern is malformed, if there are too few or too many
   *     arguments, or if one does not suit its conversion
   */
  public static String format(String pattern, @Nullable Object... args) {
    return Interpolation.positional(
        pattern, requireNonNull(args, "args; write (Object) null to format None"));
  }

  /**
   * Formats the values that conversions such as {@code %(name)s} ask for. Other keys are ignored.
   *
   * @throws java.util.NoSuchElementException if the map lacks a key
   * @throws IllegalArgumentException if the pattern is malformed, or a value does not suit its
   *     conversion
   */
  public static String format(String pattern, Map<String, ? extends @Nullable Object> values) {
    return Interpolation.named(pattern, requireNonNull(values, "values"));
  }
}
