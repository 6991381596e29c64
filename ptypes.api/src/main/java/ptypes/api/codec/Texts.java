package ptypes.api.codec;

import java.lang.foreign.MemorySegment;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import ptypes.api.heap.Space;
import ptypes.api.spi.Memory;

/**
 * Strings as {@link Blobs}: in Latin-1 where that holds every char, and otherwise in UTF-16. So
 * each string, ill-formed ones too, has exactly one encoding, and can be hashed and compared as it
 * lies.
 */
final class Texts {
  /** Chars converted at a time, so that a long string is not copied whole. */
  private static final int BATCH = 8192;

  /** Up to this many chars are written a word at a time, with no array between. */
  private static final int SHORT = 48;

  /** Stands for chars that are not Latin-1. The one chunk with these bits just takes longer. */
  private static final long UNSURE = -1;

  private static final long HIGH_BYTES = 0xFF00_FF00_FF00_FF00L;

  private Texts() {}

  private static boolean isWide(String text) {
    int all = 0;
    for (int i = 0; i < text.length(); i++) {
      all |= text.charAt(i);
    }
    return all > 0xFF;
  }

  /** Returns eight bytes of the encoding, from the char at {@code index} on. */
  private static long chunk(String text, int index, boolean wide) {
    int count = Math.min(charsPerChunk(wide), text.length() - index);
    long chunk = 0;
    for (int i = count - 1; i >= 0; i--) {
      chunk = chunk << (wide ? Character.SIZE : Byte.SIZE) | text.charAt(index + i);
    }
    return chunk;
  }

  private static int charsPerChunk(boolean wide) {
    return wide ? Long.BYTES / Character.BYTES : Long.BYTES;
  }

  private static int indexAt(long offset, boolean wide) {
    return (int) (wide ? offset >>> 1 : offset);
  }

  private static long byteLength(String text, boolean wide) {
    return wide ? 2L * text.length() : text.length();
  }

  /**
   * Stores a string and returns its word.
   *
   * @param form {@code OWNED}, which puts a short string inline, or {@code INTERNED}
   */
  static long write(Memory memory, String text, int form) {
    boolean wide = isWide(text);
    int flags = wide ? Blobs.WIDE : 0;
    long length = byteLength(text, wide);
    if (form == Blobs.OWNED && length <= Blobs.MAX_INLINE) {
      return Blobs.inline(chunk(text, 0, wide), length, flags);
    }
    long word = Blobs.allocate(memory, length, form | flags);
    long data = Blobs.data(word);
    if (text.length() <= SHORT) {
      for (long offset = 0; offset < length; offset += Long.BYTES) {
        memory.putLong(data + offset, chunk(text, indexAt(offset, wide), wide));
      }
      return word;
    }
    for (long from = 0; from < text.length(); from += BATCH) {
      String part = text.substring((int) from, (int) Math.min(from + BATCH, text.length()));
      byte[] bytes = wide ? utf16(part) : part.getBytes(StandardCharsets.ISO_8859_1);
      memory.write(data + (wide ? 2 * from : from), bytes, 0, bytes.length);
    }
    return word;
  }

  /** The UTF-16 charset would replace a lone surrogate. */
  private static byte[] utf16(String text) {
    byte[] bytes = new byte[text.length() * Character.BYTES];
    ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN).asCharBuffer().put(text);
    return bytes;
  }

  static String read(Memory memory, long word) {
    if (!Blobs.isWide(word)) {
      return new String(Blobs.read(memory, word), StandardCharsets.ISO_8859_1);
    }
    char[] chars = new char[(int) (Blobs.length(memory, word) >>> 1)];
    if (chars.length <= SHORT || ByteOrder.nativeOrder().equals(ByteOrder.BIG_ENDIAN)) {
      long chunk = 0;
      for (int i = 0; i < chars.length; i++) {
        chunk = i % 4 == 0 ? Blobs.chunk(memory, word, 2L * i) : chunk >>> Character.SIZE;
        chars[i] = (char) chunk;
      }
    } else {
      memory.read(Blobs.data(word), MemorySegment.ofArray(chars));
    }
    return String.valueOf(chars);
  }

  /**
   * Returns the Latin-1 bytes from {@code index} on, or {@link #UNSURE}. Keys take this path, which
   * looks at each char once: the fewer instructions, the more cache misses of successive lookups
   * overlap.
   */
  private static long narrowChunk(String text, int index) {
    return text.length() - index < Long.BYTES ? narrowTail(text, index) : narrowWord(text, index);
  }

  private static long narrowTail(String text, int index) {
    long chunk = 0;
    int all = 0;
    for (int i = text.length(); i != index; ) {
      char next = text.charAt(--i);
      all |= next;
      chunk = chunk << Byte.SIZE | next;
    }
    return all > 0xFF ? UNSURE : chunk;
  }

  private static long narrowWord(String text, int index) {
    long even =
        text.charAt(index)
            | (long) text.charAt(index + 2) << 16
            | (long) text.charAt(index + 4) << 32
            | (long) text.charAt(index + 6) << 48;
    long odd =
        text.charAt(index + 1)
            | (long) text.charAt(index + 3) << 16
            | (long) text.charAt(index + 5) << 32
            | (long) text.charAt(index + 7) << 48;
    return ((even | odd) & HIGH_BYTES) != 0 ? UNSURE : even | odd << Byte.SIZE;
  }

  /** Cannot overflow. Nor does the JIT unroll such a loop, which for a key would only cost time. */
  private static int nextChunk(int index, int length) {
    return index + Math.min(Long.BYTES, length - index);
  }

  static long hash(String text, long seed) {
    long multiplier = Hashes.multiplier(seed);
    long state = Blobs.hashStart(text.length(), false, seed);
    for (int index = 0; index < text.length(); index = nextChunk(index, text.length())) {
      long chunk = narrowChunk(text, index);
      if (chunk == UNSURE) {
        return hash(text, isWide(text), seed);
      }
      state = Hashes.step(state, chunk, multiplier);
    }
    return Hashes.finish(state);
  }

  private static long hash(String text, boolean wide, long seed) {
    long length = byteLength(text, wide);
    long multiplier = Hashes.multiplier(seed);
    long state = Blobs.hashStart(length, wide, seed);
    for (long offset = 0; offset < length; offset += Long.BYTES) {
      state = Hashes.step(state, chunk(text, indexAt(offset, wide), wide), multiplier);
    }
    return Hashes.finish(state);
  }

  /** Returns whether a stored string is as {@link #write} leaves one, and so can be found. */
  static boolean isCanonical(Memory memory, long word) {
    long length = Blobs.length(memory, word);
    int tail = (int) (length % Long.BYTES);
    if (tail != 0 && Blobs.chunk(memory, word, length - tail) >>> (tail * Byte.SIZE) != 0) {
      return false;
    }
    for (long offset = 0; Blobs.isWide(word) && offset < length; offset += Long.BYTES) {
      if ((Blobs.chunk(memory, word, offset) & HIGH_BYTES) != 0) {
        return length % Character.BYTES == 0;
      }
    }
    return !Blobs.isWide(word);
  }

  /** Takes two chunks at a time, which for most keys is one access to memory. */
  static boolean isEqual(Memory memory, long word, String text) {
    int length = text.length();
    if (indexAt(Blobs.length(memory, word), Blobs.isWide(word)) != length) {
      return false;
    } else if (length <= Long.BYTES || Blobs.isWide(word)) {
      return compare(memory, word, text) == 0;
    }
    int lastPair = ((length - 1) & -Long.BYTES) - Long.BYTES;
    for (int index = 0; ; index += Math.min(2 * Long.BYTES, lastPair - index)) {
      long first = narrowWord(text, index);
      long second = narrowChunk(text, index + Long.BYTES);
      if (first == UNSURE || second == UNSURE) {
        return compareChars(memory, word, text) == 0;
      } else if (!((Space) memory).holds(Blobs.data(word) + index, first, second)) {
        return false;
      } else if (index == lastPair) {
        return true;
      }
    }
  }

  /** Compares a stored string with another, as {@link String#compareTo} would. */
  static int compare(Memory memory, long word, String text) {
    if (Blobs.isWide(word)) {
      return compareChars(memory, word, text);
    }
    long length = Blobs.length(memory, word);
    int common = (int) Math.min(length, text.length());
    for (int index = 0; index < common; index = nextChunk(index, common)) {
      long stored = Blobs.chunk(memory, word, index);
      long given = narrowChunk(text, index);
      if (given == UNSURE) {
        return compareChars(memory, word, text);
      } else if (stored != given) {
        return Blobs.compareChunks(stored, given);
      }
    }
    return Long.compare(length, text.length());
  }

  private static int compareChars(Memory memory, long word, String text) {
    boolean wide = Blobs.isWide(word);
    int bits = wide ? Character.SIZE : Byte.SIZE;
    int mask = (1 << bits) - 1;
    int length = indexAt(Blobs.length(memory, word), wide);
    int common = Math.min(length, text.length());
    long chunk = 0;
    for (int i = 0; i < common; i++) {
      boolean first = (i & (charsPerChunk(wide) - 1)) == 0;
      chunk = first ? Blobs.chunk(memory, word, wide ? 2L * i : i) : chunk >>> bits;
      int difference = ((int) chunk & mask) - text.charAt(i);
      if (difference != 0) {
        return difference;
      }
    }
    return length - text.length();
  }
}
