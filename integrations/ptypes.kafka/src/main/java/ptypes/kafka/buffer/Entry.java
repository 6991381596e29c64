package ptypes.kafka.buffer;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import ptypes.api.CorruptStorageException;

/**
 * A movable view of one encoded entry. The buffer, the journal and the blocks all hold entries in
 * this form, so one passes to the next by a copy.
 *
 * <pre>
 * key's length (varint)   value's length + 1, or 0 for a deletion (varint)   key   value
 * </pre>
 */
public class Entry {
  static final int MAX_HEADER = 10;

  byte[] bytes = {};
  int start;
  int keyStart;
  int keyEnd;
  int end;
  private boolean isDeletion;

  /** Moves to the entry that starts at {@code offset}. */
  public final Entry read(byte[] source, int offset) {
    bytes = source;
    start = offset;
    keyStart = offset;
    int keyLength = varint();
    int valueCode = varint();
    isDeletion = valueCode == 0;
    long last = (long) keyStart + keyLength + Math.max(0, valueCode - 1);
    if ((keyLength | valueCode) < 0 || last > source.length) {
      throw malformed();
    }
    keyEnd = keyStart + keyLength;
    end = (int) last;
    return this;
  }

  private int varint() {
    int value = 0;
    for (int shift = 0; shift < Integer.SIZE && keyStart < bytes.length; shift += 7) {
      byte next = bytes[keyStart++];
      value |= (next & 0x7F) << shift;
      if (next >= 0) {
        return value;
      }
    }
    throw malformed();
  }

  private static CorruptStorageException malformed() {
    return new CorruptStorageException("An entry reaches past the end of its block");
  }

  /** Moves to where another view is. */
  final void follow(Entry other) {
    bytes = other.bytes;
    start = other.start;
    keyStart = other.keyStart;
    keyEnd = other.keyEnd;
    end = other.end;
    isDeletion = other.isDeletion;
  }

  /** Returns the offset of the entry that follows. */
  public final int end() {
    return end;
  }

  public final boolean isDeletion() {
    return isDeletion;
  }

  public final byte[] key() {
    return Arrays.copyOfRange(bytes, keyStart, keyEnd);
  }

  public final byte @Nullable [] value() {
    return isDeletion ? null : Arrays.copyOfRange(bytes, keyEnd, end);
  }

  public final int compareKey(byte[] key) {
    return compareKey(key, 0, key.length);
  }

  final int compareKey(byte[] source, int from, int to) {
    return Arrays.compareUnsigned(bytes, keyStart, keyEnd, source, from, to);
  }

  public final int compareKey(Entry other) {
    return compareKey(other.bytes, other.keyStart, other.keyEnd);
  }
}
