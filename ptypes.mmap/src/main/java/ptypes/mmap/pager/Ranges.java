package ptypes.mmap.pager;

import java.lang.foreign.MemorySegment;
import java.lang.foreign.ValueLayout;
import java.util.Arrays;
import ptypes.mmap.format.Page;

/** Writes ranges of a draft, a page at a time. */
public final class Ranges {
  private Ranges() {}

  private static int leftInPage(long address, long length) {
    return (int) Math.min(length, Page.SIZE - (address & Page.MASK));
  }

  public static void write(Draft draft, long address, byte[] source, int start, int length) {
    for (int done = 0; done < length; ) {
      int offset = (int) (address + done) & Page.MASK;
      int step = leftInPage(address + done, length - done);
      int place = draft.locateWritable(address + done);
      if (place < 0) {
        System.arraycopy(
            source, start + done, draft.arrayOf(place), Buffers.startOf(place) + offset, step);
      } else {
        long position = Page.start(place) + offset;
        MemorySegment.copy(
            source, start + done, draft.mapped, ValueLayout.JAVA_BYTE, position, step);
      }
      done += step;
    }
  }

  public static void write(Draft draft, long address, MemorySegment source) {
    for (long done = 0; done < source.byteSize(); ) {
      int offset = (int) (address + done) & Page.MASK;
      int step = leftInPage(address + done, source.byteSize() - done);
      int place = draft.locateWritable(address + done);
      if (place < 0) {
        MemorySegment.copy(
            source,
            ValueLayout.JAVA_BYTE,
            done,
            draft.arrayOf(place),
            Buffers.startOf(place) + offset,
            step);
      } else {
        MemorySegment.copy(source, done, draft.mapped, Page.start(place) + offset, step);
      }
      done += step;
    }
  }

  public static void copy(Draft draft, long from, long to, long length) {
    boolean backwards = to > from && to - from < length;
    for (long left = length; left > 0; ) {
      long at;
      int step;
      if (backwards) {
        long inPages = Math.min((from + left - 1) & Page.MASK, (to + left - 1) & Page.MASK) + 1;
        step = (int) Math.min(left, inPages);
        at = left - step;
      } else {
        at = length - left;
        step = leftInPage(from + at, leftInPage(to + at, left));
      }
      copyWithinPages(draft, from + at, to + at, step);
      left -= step;
    }
  }

  private static void copyWithinPages(Draft draft, long from, long to, int length) {
    // The target comes first, since making it writable may move the source.
    int target = draft.locateWritable(to);
    int offset = (int) to & Page.MASK;
    if (target < 0) {
      draft.read(from, draft.arrayOf(target), Buffers.startOf(target) + offset, length);
    } else {
      draft.read(from, draft.mapped.asSlice(Page.start(target) + offset, length));
    }
  }

  public static void clear(Draft draft, long address, long length) {
    for (long done = 0; done < length; ) {
      int offset = (int) (address + done) & Page.MASK;
      int step = leftInPage(address + done, length - done);
      if (step == Page.SIZE) {
        draft.discard(address + done, 1);
      } else if (draft.locate(address + done) != Pages.ZEROS) {
        int place = draft.locateWritable(address + done);
        if (place < 0) {
          int start = Buffers.startOf(place) + offset;
          Arrays.fill(draft.arrayOf(place), start, start + step, (byte) 0);
        } else {
          long position = Page.start(place) + offset;
          MemorySegment.copy(
              draft.arrayOf(Pages.ZEROS), 0, draft.mapped, ValueLayout.JAVA_BYTE, position, step);
        }
      }
      done += step;
    }
  }

  /** Clears a range in those pages where it is not all zeros yet. */
  public static void erase(Draft draft, long address, long length) {
    for (long done = 0; done < length; ) {
      int step = leftInPage(address + done, length - done);
      if (!isZero(draft, address + done, step)) {
        clear(draft, address + done, step);
      }
      done += step;
    }
  }

  private static boolean isZero(Draft draft, long address, int length) {
    long bits = 0;
    int done = 0;
    for (; bits == 0 && done + Long.BYTES <= length; done += Long.BYTES) {
      bits = draft.getLong(address + done);
    }
    for (; bits == 0 && done < length; done++) {
      bits = draft.getByte(address + done);
    }
    return bits == 0;
  }
}
