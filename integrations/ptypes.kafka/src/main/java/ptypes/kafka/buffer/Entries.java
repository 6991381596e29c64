package ptypes.kafka.buffer;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** A growing array of encoded {@linkplain Entry entries}. */
public final class Entries {
  byte[] bytes = {};
  private int size;

  /** Returns the number of bytes in use. */
  public int size() {
    return size;
  }

  /** Adds a value for a key, or its deletion. */
  public void add(byte[] key, byte @Nullable [] value) {
    reserve((long) Entry.MAX_HEADER + key.length + (value == null ? 0 : value.length));
    addVarint(key.length);
    addVarint(value == null ? 0 : value.length + 1);
    addBytes(key, 0, key.length);
    if (value != null) {
      addBytes(value, 0, value.length);
    }
  }

  public void add(Entry entry) {
    add(entry.bytes, entry.start, entry.end);
  }

  /** Adds the encoded entries between two offsets of an array. */
  public void add(byte[] encoded, int from, int to) {
    reserve(to - from);
    addBytes(encoded, from, to - from);
  }

  private void addBytes(byte[] source, int offset, int length) {
    System.arraycopy(source, offset, bytes, size, length);
    size += length;
  }

  private void addVarint(int value) {
    int rest = value;
    for (; rest >= 0x80; rest >>>= 7) {
      bytes[size++] = (byte) (rest | 0x80);
    }
    bytes[size++] = (byte) rest;
  }

  void reserve(long more) {
    if (size + more > bytes.length) {
      bytes = Arrays.copyOf(bytes, Math.toIntExact(Math.max(size + more, size * 3L / 2)));
    }
  }

  /** Moves a view to the entry at {@code offset}. */
  public Entry read(int offset, Entry view) {
    return view.read(bytes, offset);
  }

  /** Removes the first {@code length} bytes, and returns them. */
  public byte[] take(int length) {
    byte[] taken = Arrays.copyOf(bytes, length);
    size -= length;
    System.arraycopy(bytes, length, bytes, 0, size);
    return taken;
  }
}
