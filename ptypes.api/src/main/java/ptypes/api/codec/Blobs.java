package ptypes.api.codec;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import ptypes.api.heap.Space;
import ptypes.api.spi.Memory;

/**
 * The word that stands for a string of bytes, from its lowest bit up:
 *
 * <pre>
 *           0      2      3        6     8        23             64
 * inline:   | 1    | wide | length | 0 0 | up to seven bytes     |
 * in block: | 2, 3 | wide | length                | address / 8  |
 * </pre>
 *
 * <p>Form 2 owns its block and form 3 shares it with the string registry. The length is in the word
 * so that most unequal keys differ without a look at the block. If it does not fit, its bits are
 * all ones and the block starts with eight bytes of length. Bytes are padded with zeros to whole
 * words.
 */
final class Blobs {
  static final int INLINE = 1;
  static final int OWNED = 2;
  static final int INTERNED = 3;
  static final int FORM = 3;

  /** Set for a string in UTF-16. Otherwise it is in Latin-1. */
  static final int WIDE = 4;

  static final int MAX_INLINE = 7;

  private static final int LENGTH_SHIFT = 3;
  private static final int LONG_LENGTH = (1 << 20) - 1;
  private static final int ADDRESS_SHIFT = 23;
  private static final int MAX_ARRAY = Integer.MAX_VALUE - 2;

  private static final VarHandle WORDS =
      MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);

  private Blobs() {}

  static int form(long word) {
    return (int) word & FORM;
  }

  static boolean isWide(long word) {
    return (word & WIDE) != 0;
  }

  static long inline(long bytes, long length, int flags) {
    return bytes << Byte.SIZE | length << LENGTH_SHIFT | flags | INLINE;
  }

  /** Allocates a block for the caller to fill at {@link #data}. */
  static long allocate(Memory memory, long length, int flags) {
    long block = memory.allocate(blockSize(length));
    if (length >= LONG_LENGTH) {
      memory.putLong(block, length);
    }
    return (block / Long.BYTES) << ADDRESS_SHIFT
        | Math.min(length, LONG_LENGTH) << LENGTH_SHIFT
        | flags;
  }

  static long blockSize(long length) {
    return ((length + 7) & -8) + (length >= LONG_LENGTH ? Long.BYTES : 0);
  }

  static long block(long word) {
    return (word >>> ADDRESS_SHIFT) * Long.BYTES;
  }

  /** Returns where the bytes of a word that is not inline start. */
  static long data(long word) {
    return block(word) + (shortLength(word) == LONG_LENGTH ? Long.BYTES : 0);
  }

  private static int shortLength(long word) {
    return (int) (word >>> LENGTH_SHIFT) & LONG_LENGTH;
  }

  static long length(Memory memory, long word) {
    if (form(word) == INLINE) {
      return (word >>> LENGTH_SHIFT) & MAX_INLINE;
    }
    int length = shortLength(word);
    return length < LONG_LENGTH ? length : longLength(memory, word);
  }

  private static long longLength(Memory memory, long word) {
    long block = block(word);
    long room = ((Space) memory).blockSize(block) - Long.BYTES;
    long length = room < 0 ? -1 : memory.getLong(block);
    if (length < LONG_LENGTH || length > room || length >> (isWide(word) ? 1 : 0) > MAX_ARRAY) {
      throw memory.corrupt(block, "a string or array claims more bytes than its block has");
    }
    return length;
  }

  /** Asks the allocator too, so that a damaged word leads no write astray. */
  static boolean ownsBlockFor(Memory memory, long word, long length) {
    return form(word) == OWNED
        && length(memory, word) == length
        && ((Space) memory).blockSize(block(word)) >= blockSize(length);
  }

  /** Returns the eight bytes from {@code offset} on, a multiple of 8. */
  static long chunk(Memory memory, long word, long offset) {
    return form(word) == INLINE ? word >>> Byte.SIZE : memory.getLong(data(word) + offset);
  }

  static byte[] read(Memory memory, long word) {
    byte[] bytes = new byte[(int) length(memory, word)];
    if (form(word) == INLINE) {
      for (int i = 0; i < bytes.length; i++) {
        bytes[i] = (byte) (word >>> (Byte.SIZE * (i + 1)));
      }
    } else {
      memory.read(data(word), bytes, 0, bytes.length);
    }
    return bytes;
  }

  static long write(Memory memory, byte[] bytes) {
    if (bytes.length <= MAX_INLINE) {
      return inline(chunk(bytes, 0), bytes.length, 0);
    }
    long word = allocate(memory, bytes.length, OWNED);
    memory.write(data(word), bytes, 0, bytes.length);
    return word;
  }

  static long chunk(byte[] bytes, int offset) {
    if (bytes.length - offset >= Long.BYTES) {
      return (long) WORDS.get(bytes, offset);
    }
    long chunk = 0;
    for (int i = 0; i < bytes.length - offset; i++) {
      chunk |= (bytes[offset + i] & 0xFFL) << (Byte.SIZE * i);
    }
    return chunk;
  }

  /** Returns the state that the hash of a string of bytes starts from. */
  static long hashStart(long length, boolean wide, long seed) {
    return Hashes.step(seed, 2 * length + (wide ? 1 : 0), Hashes.multiplier(seed));
  }

  static long hash(Memory memory, long word, long seed) {
    long length = length(memory, word);
    long multiplier = Hashes.multiplier(seed);
    long state = hashStart(length, isWide(word), seed);
    for (long offset = 0; offset < length; offset += Long.BYTES) {
      state = Hashes.step(state, chunk(memory, word, offset), multiplier);
    }
    return Hashes.finish(state);
  }

  static long hash(byte[] bytes, long seed) {
    long multiplier = Hashes.multiplier(seed);
    long state = hashStart(bytes.length, false, seed);
    for (long offset = 0; offset < bytes.length; offset += Long.BYTES) {
      state = Hashes.step(state, chunk(bytes, (int) offset), multiplier);
    }
    return Hashes.finish(state);
  }

  static int compareChunks(long left, long right) {
    return Long.compareUnsigned(Long.reverseBytes(left), Long.reverseBytes(right));
  }

  /** Compares stored bytes with an array, as unsigned numbers. */
  static int compare(Memory memory, long word, byte[] bytes) {
    long length = length(memory, word);
    for (long offset = 0; offset < Math.min(length, bytes.length); offset += Long.BYTES) {
      long stored = chunk(memory, word, offset);
      long given = chunk(bytes, (int) offset);
      if (stored != given) {
        return compareChunks(stored, given);
      }
    }
    return Long.compare(length, bytes.length);
  }
}
