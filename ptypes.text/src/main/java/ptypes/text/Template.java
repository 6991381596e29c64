package ptypes.text;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Map;
import java.util.NoSuchElementException;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import ptypes.text.internal.format.Placeholder;
import ptypes.text.internal.format.Placeholder.Kind;
import ptypes.text.internal.format.TemplateSyntax;
import ptypes.text.internal.format.Values;
import ptypes.text.internal.strings.Quoting;

/**
 * Python's {@code string.Template}: text with {@code $name} and <code>${name}</code> placeholders,
 * and {@code $$} for a dollar sign. A name is an ASCII identifier.
 *
 * <pre>{@code
 * Template.of("$who owes $$${sum}").substitute(Map.of("who", "Ann", "sum", 5)); // "Ann owes $5"
 * }</pre>
 *
 * <p>The text is parsed once, so a substituted value is never expanded again. Values are written as
 * by {@code %s} in {@link PercentFormat}. A template is immutable and may be shared between
 * threads.
 */
public final class Template {
  private final String text;
  private final String delimiter;
  private final List<Placeholder> placeholders;

  private Template(String text, String delimiter, TemplateSyntax syntax) {
    this.text = requireNonNull(text, "text");
    this.delimiter = delimiter;
    placeholders = syntax.parse(text);
  }

  /** Parses a template. A malformed placeholder is no error yet: see {@link #isValid}. */
  public static Template of(String text) {
    return new Template(text, "$", TemplateSyntax.DEFAULT);
  }

  /** Parses a template whose placeholders begin as {@link Builder#delimiter} describes. */
  public static Template of(String text, String delimiter) {
    return builder().delimiter(delimiter).build(text);
  }

  /** Parses a template whose placeholders are found as {@link Builder#pattern} describes. */
  public static Template of(String text, Pattern pattern) {
    return builder().pattern(pattern).build(text);
  }

  /** Starts a custom syntax, for which Python would take a subclass. */
  public static Builder builder() {
    return new Builder();
  }

  /**
   * Replaces every placeholder with its value. An error's message gives the line and the column.
   *
   * @throws NoSuchElementException if the map lacks a name
   * @throws IllegalArgumentException if a placeholder is malformed
   */
  public String substitute(Map<String, ? extends @Nullable Object> values) {
    return expand(values, /* strict= */ true);
  }

  /**
   * Replaces the placeholders that have a value, and leaves missing or malformed ones as written.
   */
  public String safeSubstitute(Map<String, ? extends @Nullable Object> values) {
    return expand(values, /* strict= */ false);
  }

  /** The names of the well-formed placeholders, each once, in the order they first appear. */
  public List<String> identifiers() {
    return placeholders.stream()
        .filter(placeholder -> placeholder.kind() == Kind.NAMED)
        .map(Placeholder::name)
        .distinct()
        .toList();
  }

  /** Whether every placeholder is well formed, so that only a missing value can be an error. */
  public boolean isValid() {
    return placeholders.stream().noneMatch(placeholder -> placeholder.kind() == Kind.INVALID);
  }

  /** The text that this template was parsed from. */
  public String template() {
    return text;
  }

  /** The same as {@link #template}. */
  @Override
  public String toString() {
    return text;
  }

  private String expand(Map<String, ? extends @Nullable Object> values, boolean strict) {
    requireNonNull(values, "values");
    StringBuilder out = new StringBuilder(text.length());
    int copied = 0;
    for (Placeholder placeholder : placeholders) {
      String replacement = replacement(placeholder, values);
      if (replacement != null) {
        out.append(text, copied, placeholder.start()).append(replacement);
        copied = placeholder.end();
      } else if (strict) {
        throw failure(placeholder);
      }
    }
    return out.append(text, copied, text.length()).toString();
  }

  private @Nullable String replacement(
      Placeholder placeholder, Map<String, ? extends @Nullable Object> values) {
    return switch (placeholder.kind()) {
      case ESCAPED -> delimiter;
      case INVALID -> null;
      case NAMED -> {
        Object value = values.get(placeholder.name());
        yield value != null || values.containsKey(placeholder.name()) ? Values.str(value) : null;
      }
    };
  }

  private RuntimeException failure(Placeholder placeholder) {
    String location = placeholder.location(text);
    return placeholder.kind() == Kind.INVALID
        ? new IllegalArgumentException("Invalid placeholder in string: " + location)
        : new NoSuchElementException(
            "No value for " + Quoting.excerpt(placeholder.name()) + ": " + location);
  }

  /** A custom placeholder syntax. It can build many templates, but on one thread at a time. */
  public static final class Builder {
    private String delimiter = "$";
    private String idPattern = TemplateSyntax.IDENTIFIER;
    private @Nullable String braceIdPattern;
    private @Nullable Pattern pattern;

    private Builder() {}

    /**
     * Sets the literal text that begins a placeholder, in place of {@code $}. Written twice, it
     * stands for itself.
     *
     * @throws IllegalArgumentException if it is empty
     */
    public Builder delimiter(String delimiter) {
      if (delimiter.isEmpty()) {
        throw new IllegalArgumentException("The delimiter is empty");
      }
      this.delimiter = delimiter;
      return this;
    }

    /** Sets the regular expression for a name, such as {@code [a-z.]+}. It ignores case. */
    public Builder idPattern(String regex) {
      idPattern = requireNonNull(regex, "regex");
      return this;
    }

    /** Sets the regular expression for a name in braces, if it differs from {@link #idPattern}. */
    public Builder braceIdPattern(String regex) {
      braceIdPattern = requireNonNull(regex, "regex");
      return this;
    }

    /**
     * Sets the whole expression for a placeholder, which overrides the patterns for names. Each
     * match must involve one of these groups, and one of the first two must exist:
     *
     * <ul>
     *   <li>{@code named} or {@code braced} captures a name;
     *   <li>{@code escaped} makes the match stand for the {@linkplain #delimiter delimiter};
     *   <li>{@code invalid}, or {@code bogus}, marks a malformed placeholder.
     * </ul>
     */
    public Builder pattern(Pattern pattern) {
      this.pattern = requireNonNull(pattern, "pattern");
      return this;
    }

    /**
     * Parses a template in this syntax.
     *
     * @throws IllegalArgumentException if a regular expression is malformed, or breaks the rules of
     *     {@link #pattern}
     */
    public Template build(String text) {
      String bracedName = braceIdPattern == null ? idPattern : braceIdPattern;
      TemplateSyntax syntax =
          pattern == null
              ? TemplateSyntax.of(delimiter, idPattern, bracedName)
              : new TemplateSyntax(pattern);
      return new Template(text, delimiter, syntax);
    }
  }
}
