package ptypes.kafka.buffer;

import java.util.Arrays;
import java.util.List;

/** The order by key of a stretch of a buffer. It never changes, so a cursor needs no lock. */
final class Run {
  private static final int AHEAD = 32;

  private final int[] offsets;

  /** Where the stretch ends in the buffer. */
  final int end;

  Run(int[] offsets, int end) {
    this.offsets = offsets;
    this.end = end;
  }

  int size() {
    return offsets.length;
  }

  /** Returns the run of this stretch and the one that follows it. */
  Run join(Run later, byte[] bytes) {
    int[] joined = new int[size() + later.size()];
    int count = 0;
    Cursor both =
        Cursor.merge(List.of(cursor(bytes, Span.ALL), later.cursor(bytes, Span.ALL)), true);
    while (both.advance()) {
      joined[count++] = both.start;
    }
    return new Run(count < joined.length ? Arrays.copyOf(joined, count) : joined, later.end);
  }

  Cursor cursor(byte[] bytes, Span span) {
    return new RunCursor(bytes, span);
  }

  private final class RunCursor extends Cursor {
    private final byte[] source;
    private final Span span;
    private int index;

    @SuppressWarnings("UnusedVariable") // It only keeps the reads that fill it.
    private int touched;

    RunCursor(byte[] source, Span span) {
      this.source = source;
      this.span = span;
      byte[] bound = span.forward ? span.low : span.high;
      index = bound == null ? size() : rank(bound);
    }

    private int rank(byte[] key) {
      int low = 0;
      int high = key.length == 0 ? 0 : size();
      while (low < high) {
        int middle = (low + high) >>> 1;
        if (read(source, offsets[middle]).compareKey(key) < 0) {
          low = middle + 1;
        } else {
          high = middle;
        }
      }
      return low;
    }

    /** Neighbours by key lie far apart. Reads that come together wait for memory together. */
    private void touchAhead() {
      for (int i = index; i < Math.min(index + AHEAD, size()); i++) {
        touched += source[offsets[i]];
      }
    }

    @Override
    public boolean advance() {
      if (span.high == null && span.forward && index % AHEAD == 0) {
        touchAhead();
      }
      return span.forward
          ? index < size() && !span.isAbove(read(source, offsets[index++]))
          : index > 0 && !span.isBelow(read(source, offsets[--index]));
    }
  }
}
