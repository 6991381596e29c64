package ptypes.collections.tree;

/**
 * The start of a text as two unsigned words that sort as the text does.
 *
 * <p>From the top down come 15 bytes of codes, one to three for a character, and then zeros. The
 * last byte is the number of those bytes in use, or 16 if the text did not fit. So texts with equal
 * heads that are not cut off are equal.
 */
final class Heads {
  static final int SIZE = 2 * Long.BYTES;
  private static final int CODE_BITS = (SIZE - 1) * Byte.SIZE;

  private Heads() {}

  static long first(String text, int start) {
    long word = 0;
    int room = Long.SIZE;
    for (int i = start; i < text.length() && room > 0; i++) {
      char unit = text.charAt(i);
      room -= bits(unit);
      word |= place(unit, room);
    }
    return word;
  }

  static long second(String text, int start) {
    long codes = 0;
    int room = CODE_BITS;
    for (int i = start; i < text.length() && room >= 0; i++) {
      char unit = text.charAt(i);
      room -= bits(unit);
      codes |= room < Long.SIZE ? place(unit, room) : 0;
    }
    return codes << Byte.SIZE | (room < 0 ? SIZE : (CODE_BITS - room) / Byte.SIZE);
  }

  static boolean isCutOff(long second) {
    return (second & 0xFF) == SIZE;
  }

  private static int bits(char unit) {
    return unit < 0x80 ? 8 : unit < 0x4000 ? 16 : 24;
  }

  /**
   * Returns a character's code with {@code room} bits below it, or cut short if that is negative.
   */
  private static long place(char unit, int room) {
    long code = unit < 0x80 ? unit : unit < 0x4000 ? 0x8000 | unit : 0xC0_0000 | unit;
    return room >= 0 ? code << room : code >>> -room;
  }
}
