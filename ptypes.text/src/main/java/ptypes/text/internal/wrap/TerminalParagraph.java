package ptypes.text.internal.wrap;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import ptypes.text.internal.strings.Padding;
import ptypes.text.internal.unicode.Unicode;
import ptypes.text.internal.wrap.Escapes.Escape;

/**
 * A paragraph as a terminal shows it: each grapheme cluster is a unit, as wide as its glyph.
 *
 * <p>The outline has one character per cluster and no escape sequences. So no break can fall inside
 * either, and colouring a text does not move its breaks. The sequences go back in as the lines are
 * taken, including those from dropped text: a lost reset would colour everything after it.
 */
final class TerminalParagraph implements Paragraph {
  private final String outline;
  private final StringBuilder visible = new StringBuilder();
  private final List<Escape> escapes = new ArrayList<>();

  // For each unit, and for the end: its index in the visible text, and the columns before it.
  private int[] offsets;
  private int[] columns;

  private int escapesTaken;

  TerminalParagraph(String source, Options options) {
    Escapes.Split split = Escapes.split(source);
    offsets = new int[split.visible().length() + 1];
    columns = new int[offsets.length];
    outline = addUnits(split.visible(), split.escapes(), options);
  }

  private String addUnits(String text, List<Escape> found, Options options) {
    StringBuilder units = new StringBuilder(text.length());
    Graphemes graphemes = new Graphemes(text);
    int marginColumn = 0;
    int start = 0;
    while (start < text.length()) {
      int end = graphemes.end(start);
      char first = text.charAt(start);
      char standIn = standIn(text, start, end);
      if (options.fixSentenceEndings() && !Spacing.isGap(standIn)) {
        widenSentenceGap(units);
      }
      placeEscapes(found, start, end);
      if (first == '\t' && options.expandTabs()) {
        addSpaces(units, Padding.toTabStop(marginColumn, options.tabSize()));
        marginColumn = 0;
      } else if (Spacing.isGap(standIn) && options.replaceWhitespace()) {
        addSpaces(units, end - start);
        marginColumn = first == '\n' || first == '\r' ? 0 : marginColumn + 1;
      } else {
        int width = graphemes.width(start, end);
        visible.append(text, start, end);
        addUnit(units, standIn, width);
        marginColumn = first == '\n' || first == '\r' ? 0 : marginColumn + width;
      }
      start = end;
    }
    if (options.fixSentenceEndings()) {
      widenSentenceGap(units);
    }
    placeEscapes(found, start, start + 1);
    return units.toString();
  }

  /** The one character that breaks as the cluster should. */
  private static char standIn(String text, int start, int end) {
    int base = text.codePointAt(start);
    if (Character.isSupplementaryCodePoint(base)) {
      return Chunks.isLetter(base) ? 'A' : Chunks.isWordCharacter(base) ? '0' : '*';
    }
    boolean carriesMark = end - start > 1 && base != '\r';
    return Character.isSurrogate((char) base) || (carriesMark && Unicode.isSpace(base))
        ? '*'
        : (char) base;
  }

  /** Moves the sequences found in a range of the source to where that range is about to go. */
  private void placeEscapes(List<Escape> found, int start, int end) {
    while (escapes.size() < found.size() && found.get(escapes.size()).index() < end) {
      Escape escape = found.get(escapes.size());
      escapes.add(new Escape(visible.length() + escape.index() - start, escape.sequence()));
    }
  }

  private void widenSentenceGap(StringBuilder units) {
    int last = units.length() - 1;
    if (last >= 0 && units.charAt(last) == ' ' && Spacing.endsSentence(units, last)) {
      addSpaces(units, 1);
    }
  }

  private void addSpaces(StringBuilder units, int count) {
    for (int i = 0; i < count; i++) {
      visible.append(' ');
      addUnit(units, ' ', 1);
    }
  }

  private void addUnit(StringBuilder units, char standIn, int width) {
    int end = units.append(standIn).length();
    if (end == offsets.length) {
      offsets = Arrays.copyOf(offsets, end + end / 2 + 1);
      columns = Arrays.copyOf(columns, offsets.length);
    }
    offsets[end] = visible.length();
    columns[end] = columns[end - 1] + width;
  }

  @Override
  public String outline() {
    return outline;
  }

  @Override
  public int width(int from, int to) {
    return columns[to] - columns[from];
  }

  @Override
  public int fit(int from, int room) {
    int end = from;
    while (end < outline.length() && width(from, end + 1) <= room) {
      end++;
    }
    return end;
  }

  @Override
  public int next(int from) {
    return from + 1;
  }

  @Override
  public String take(int from, int to, boolean last) {
    int copied = offsets[from];
    int end = offsets[to];
    // A sequence between a word and a space closes that word; one before a word opens it.
    int lastIndex = last ? visible.length() : endsBeforeGap(to) ? end : end - 1;
    StringBuilder line = new StringBuilder(end - copied);
    while (escapesTaken < escapes.size() && escapes.get(escapesTaken).index() <= lastIndex) {
      Escape escape = escapes.get(escapesTaken++);
      int at = Math.max(copied, Math.min(escape.index(), end));
      line.append(visible, copied, at).append(escape.sequence());
      copied = at;
    }
    return line.append(visible, copied, end).toString();
  }

  private boolean endsBeforeGap(int end) {
    return end < outline.length() && Spacing.isGap(outline.charAt(end));
  }
}
