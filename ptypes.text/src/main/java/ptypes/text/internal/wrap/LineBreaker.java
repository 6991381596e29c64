package ptypes.text.internal.wrap;

import java.util.ArrayList;
import java.util.List;
import ptypes.text.internal.strings.Stripping;

/**
 * Wraps one paragraph greedily: jumps a line's width ahead, then backs up to a chunk boundary.
 *
 * <p>Python leaves an empty chunk behind in two places, and its output shows it. Both are kept: see
 * {@link #emptyChunk} and {@link #placeLongWord}.
 */
public final class LineBreaker {
  /** A range of the paragraph, and the indent to write before it. */
  private record Line(String indent, int start, int end) {}

  private final Options options;
  private final Paragraph paragraph;
  private final Chunks chunks;
  private final int length;
  private final List<Line> lines = new ArrayList<>();

  /** The first index that is neither on a line nor dropped. */
  private int position;

  /**
   * Whether an empty chunk waits at {@link #position}. It is what remains of a word that was cut to
   * its last character because the indent left no room.
   */
  private boolean emptyChunk;

  /** What follows the last line: the placeholder, if text was left out. */
  private String ending = "";

  private LineBreaker(String text, Options options) {
    this.options = options;
    paragraph = Paragraph.of(text, options);
    chunks = new Chunks(paragraph.outline(), options.breakOnHyphens());
    length = paragraph.outline().length();
  }

  public static List<String> wrap(String text, Options options) {
    LineBreaker breaker = new LineBreaker(text, options);
    breaker.breakLines();
    return breaker.render();
  }

  private void breakLines() {
    int firstRoom = options.width() - options.measure(options.initialIndent());
    int laterRoom = options.width() - options.measure(options.subsequentIndent());
    while (position < length || emptyChunk) {
      boolean first = lines.isEmpty();
      int room = first ? firstRoom : laterRoom;
      if (!first && options.dropWhitespace()) {
        dropLeadingBlank();
      }
      // With less than no room Python never gets past the empty chunk, and loops for ever.
      boolean holdsEmptyChunk = emptyChunk && room >= 0;
      emptyChunk = false;
      int start = position;
      int end = fillLine(room);
      // Only the last chunk of a line is dropped, so the empty one stays if any other followed it.
      boolean keepsEmptyChunk = holdsEmptyChunk && (position > start || !options.dropWhitespace());
      if (end == start && !keepsEmptyChunk) {
        continue;
      }
      Line line =
          new Line(first ? options.initialIndent() : options.subsequentIndent(), start, end);
      if (lines.size() + 1 >= options.maxLines()
          && !(isFinished() && paragraph.width(start, end) <= room)) {
        truncate(line, room);
        return;
      }
      lines.add(line);
    }
  }

  private void dropLeadingBlank() {
    if (emptyChunk) {
      emptyChunk = false;
    } else if (chunks.isRestBlank(position)) {
      position = chunks.endOfChunk(position);
    }
  }

  /** Moves {@link #position} past what belongs on one line, and returns where the line ends. */
  private int fillLine(int room) {
    int start = position;
    int limit = paragraph.fit(start, room);
    position = chunks.lastBoundary(start, limit);
    if (position < length && chunks.endOfChunk(position) > paragraph.fit(position, room)) {
      return placeLongWord(start, limit, room);
    }
    return withoutTrailingBlank(start);
  }

  /** Ends a line whose next chunk is too wide for any line. */
  private int placeLongWord(int start, int limit, int room) {
    int wordEnd = chunks.endOfChunk(position);
    if (!options.breakLongWords()) {
      position = position == start ? wordEnd : position;
    } else if (room < 1 || limit == start) {
      position = paragraph.next(limit);
      emptyChunk = room < 1 && position == wordEnd;
    } else if (paragraph.width(start, position) == room) {
      // Python cuts an empty piece off the word, and drops that instead of the space before it.
      return position;
    } else {
      position = chunks.cut(position, limit);
    }
    return withoutTrailingBlank(start);
  }

  private int withoutTrailingBlank(int start) {
    if (!options.dropWhitespace()) {
      return position;
    }
    int visibleEnd = chunks.trimEnd(start, position);
    if (visibleEnd == position) {
      return position;
    }
    // Only a whole chunk is dropped, and only one: a word keeps a no-break space at its end.
    int lastChunk = chunks.lastBoundary(start, position - 1);
    return visibleEnd <= lastChunk ? lastChunk : position;
  }

  /** Whether nothing is left, or only one chunk that will be dropped. */
  private boolean isFinished() {
    if (position == length) {
      return !emptyChunk || options.dropWhitespace();
    }
    return options.dropWhitespace()
        && !emptyChunk
        && chunks.isRestBlank(position)
        && chunks.endOfChunk(position) == length;
  }

  /** Puts the placeholder after as many words of the last line as leave room for it. */
  private void truncate(Line line, int room) {
    ending = options.placeholder();
    int start = line.start();
    int limit = paragraph.fit(start, room - options.measure(ending));
    int end = limit >= line.end() ? line.end() : chunks.lastBoundary(start, limit);
    while (end > start) {
      int lastChunk = chunks.lastBoundary(start, end - 1);
      if (chunks.trimEnd(lastChunk, end) > lastChunk) {
        lines.add(new Line(line.indent(), start, end));
        return;
      }
      end = lastChunk;
    }
    if (lines.isEmpty() || !endOnPreviousLine()) {
      lines.add(new Line(line.indent(), start, start));
      ending = Stripping.lstrip(ending, null);
    }
  }

  private boolean endOnPreviousLine() {
    Line previous = lines.get(lines.size() - 1);
    int start = previous.start();
    int end = chunks.trimEnd(start, previous.end());
    String indent = end > start ? previous.indent() : Stripping.rstrip(previous.indent(), null);
    int width = options.measure(indent) + paragraph.width(start, end) + options.measure(ending);
    if (width > options.width()) {
      return false;
    }
    lines.set(lines.size() - 1, new Line(indent, start, end));
    return true;
  }

  private List<String> render() {
    if (lines.isEmpty()) {
      // Blank text may still hold escape sequences, which must reach the terminal.
      String escapes = paragraph.take(length, length, true);
      return escapes.isEmpty() ? List.of() : List.of(escapes);
    }
    List<String> result = new ArrayList<>(lines.size());
    for (Line line : lines) {
      boolean last = result.size() == lines.size() - 1;
      String text = paragraph.take(line.start(), line.end(), last);
      text = line.indent().isEmpty() ? text : line.indent() + text;
      result.add(last ? text + ending : text);
    }
    return result;
  }
}
