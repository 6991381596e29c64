package ptypes.text.internal.format;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import ptypes.text.internal.format.Placeholder.Kind;
import ptypes.text.internal.strings.Quoting;
import ptypes.text.internal.strings.Searching;
import ptypes.text.internal.unicode.CodePoints;

/** Finds the placeholders of a template, by a regular expression with named groups. */
public final class TemplateSyntax {
  public static final String IDENTIFIER = "(?-i:[_a-zA-Z][_a-zA-Z0-9]*)";

  private static final int SHORT_DELIMITER = 32;
  private static final Pattern EMPTY = Pattern.compile("");
  private static final List<String> GROUPS =
      List.of("named", "braced", "escaped", "invalid", "bogus");

  public static final TemplateSyntax DEFAULT = of("$", IDENTIFIER, IDENTIFIER);

  private final Pattern pattern;

  /**
   * What every match starts with, without its case, if that is too long to leave to the pattern.
   */
  private final String longDelimiter;

  /** Those of the known groups that the pattern has, in order of precedence. */
  private final List<String> groups;

  public TemplateSyntax(Pattern pattern) {
    this(pattern, "");
  }

  private TemplateSyntax(Pattern pattern, String delimiter) {
    this.pattern = pattern;
    this.longDelimiter = delimiter.length() > SHORT_DELIMITER ? withoutCase(delimiter) : "";
    groups = GROUPS.stream().filter(name -> hasGroup(pattern, name)).toList();
    if (!groups.contains("named") && !groups.contains("braced")) {
      throw new IllegalArgumentException(
          "The pattern needs a group (?<named>...) or (?<braced>...): " + pattern);
    }
  }

  public static TemplateSyntax of(String delimiter, String name, String bracedName) {
    String mark = Pattern.quote(delimiter);
    String escaped = "(?<escaped>" + mark + ")";
    String named = "(?<named>" + name + ")";
    String braced = "\\{(?<braced>" + bracedName + ")\\}";
    return new TemplateSyntax(
        Pattern.compile(
            mark + "(?:" + String.join("|", escaped, named, braced, "(?<invalid>)") + ")",
            Pattern.CASE_INSENSITIVE | Pattern.UNICODE_CHARACTER_CLASS),
        delimiter);
  }

  /** Folds as a pattern that ignores case does, which keeps every offset. */
  private static String withoutCase(String text) {
    StringBuilder folded = new StringBuilder(text.length());
    text.codePoints()
        .forEach(c -> folded.appendCodePoint(Character.toLowerCase(Character.toUpperCase(c))));
    return folded.toString();
  }

  /** The pattern would try a delimiter afresh at each offset, which is quadratic. */
  private boolean find(Matcher match, String folded, int from) {
    if (longDelimiter.isEmpty()) {
      return match.find();
    }
    int start = Searching.first(folded, longDelimiter, from, folded.length());
    return start >= 0 && match.find(start);
  }

  public List<Placeholder> parse(String text) {
    List<Placeholder> found = new ArrayList<>();
    String folded = longDelimiter.isEmpty() ? "" : withoutCase(text);
    Matcher match = pattern.matcher(text);
    for (int from = 0; find(match, folded, from); from = match.end()) {
      String group = matchedGroup(match);
      int start = match.start();
      int end = match.end();
      found.add(
          switch (group) {
            case "named", "braced" ->
                new Placeholder(
                    Kind.NAMED, match.group(group), start, end, CodePoints.skip(text, start, 1));
            case "escaped" -> new Placeholder(Kind.ESCAPED, "", start, end, end);
            default -> new Placeholder(Kind.INVALID, "", start, end, match.start(group));
          });
    }
    return List.copyOf(found);
  }

  private String matchedGroup(Matcher match) {
    for (String group : groups) {
      if (match.start(group) >= 0) {
        return group;
      }
    }
    throw new IllegalArgumentException(
        "The pattern matched " + Quoting.excerpt(match.group()) + " with none of " + groups);
  }

  /** Before JDK 20, only a matcher that has matched something will say which groups exist. */
  private static boolean hasGroup(Pattern pattern, String name) {
    Matcher probe = EMPTY.matcher("");
    try {
      return probe.matches() && probe.usePattern(pattern).group(name) == null;
    } catch (IllegalArgumentException noSuchGroup) {
      return false;
    }
  }
}
