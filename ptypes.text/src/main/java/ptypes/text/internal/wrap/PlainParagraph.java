package ptypes.text.internal.wrap;

import ptypes.text.internal.strings.Padding;
import ptypes.text.internal.unicode.CodePoints;

/** A paragraph as Python measures it: each code point is a unit of width one. */
final class PlainParagraph implements Paragraph {
  private final String text;

  /** Without surrogate pairs, measuring is subtraction. */
  private final boolean hasPairs;

  PlainParagraph(String source, Options options) {
    String prepared = options.expandTabs() ? Padding.expandTabs(source, options.tabSize()) : source;
    if (options.replaceWhitespace()) {
      prepared = Spacing.toSpaces(prepared);
    }
    text = options.fixSentenceEndings() ? Spacing.widenSentenceGaps(prepared) : prepared;
    hasPairs = CodePoints.count(text) < text.length();
  }

  @Override
  public String outline() {
    return text;
  }

  @Override
  public int width(int from, int to) {
    return hasPairs ? text.codePointCount(from, to) : to - from;
  }

  @Override
  public int fit(int from, int room) {
    return hasPairs
        ? CodePoints.skip(text, from, room)
        : from + Math.min(Math.max(room, 0), text.length() - from);
  }

  @Override
  public int next(int from) {
    return CodePoints.next(text, from);
  }

  @Override
  public String take(int from, int to, boolean last) {
    return text.substring(from, to);
  }
}
