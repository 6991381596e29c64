/**
 * Python's {@code string} and {@code textwrap} modules, its string methods and its {@code %}
 * formatting, with the results of CPython 3.13.
 *
 * <ul>
 *   <li>{@link ptypes.text.Strings}: constants, string methods and number parsing.
 *   <li>{@link ptypes.text.PercentFormat}: {@code "%5.2f" % x}.
 *   <li>{@link ptypes.text.Template}: {@code $name} substitution.
 *   <li>{@link ptypes.text.TextWrap} and {@link ptypes.text.TextWrapper}: wrapping and margins.
 * </ul>
 *
 * <h2>Characters and indexes</h2>
 *
 * <p>A character is a code point: widths count them, and a surrogate pair is never split. Indexes
 * count {@code char}s, so that they work with {@link java.lang.String#substring}. A {@code start}
 * and an {@code end} select a slice as in Python: a negative one counts from the end, and one out
 * of range is no error.
 *
 * <p>Character classes and case mappings are those of Unicode 15.1 on every JDK. Nothing depends on
 * the default locale.
 *
 * <h2>Errors</h2>
 *
 * <p>Where Python raises {@code ValueError}, {@code TypeError} or {@code OverflowError}, these
 * classes throw {@link java.lang.IllegalArgumentException}: for an empty separator, say, or as a
 * {@link java.lang.NumberFormatException} for a malformed number. {@code KeyError} is {@link
 * java.util.NoSuchElementException}. A null argument is a {@link java.lang.NullPointerException}
 * unless it is marked {@code @Nullable}; there it means {@code None}.
 *
 * <h2>Threads</h2>
 *
 * <p>Everything but a builder is immutable and may be shared between threads. Returned lists and
 * maps are unmodifiable.
 */
package ptypes.text;
