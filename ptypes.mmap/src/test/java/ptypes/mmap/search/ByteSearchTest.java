package ptypes.mmap.search;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.lang.foreign.MemorySegment;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** {@link String#indexOf} is the model. */
class ByteSearchTest {
  /** Bytes that differ by one, or in the high bit, are what word arithmetic confuses. */
  private static final String ALPHABET = "\0\1\u0080\u00ff\u007f\u0081 eXY";

  private static void check(String text, String needle, int start, int end) {
    MemorySegment memory = MemorySegment.ofArray(text.getBytes(ISO_8859_1));
    byte[] bytes = needle.getBytes(ISO_8859_1);
    int last = text.lastIndexOf(needle, end - needle.length());
    assertEquals(text.indexOf(needle, start, end), ByteSearch.first(memory, bytes, start, end));
    assertEquals(last < start ? -1 : last, ByteSearch.last(memory, bytes, start, end));
    if (bytes.length == 1) {
      assertEquals(text.indexOf(needle, start), ByteSearch.first(memory, bytes[0], start));
    }
  }

  private static String randomText(Random random, int letters, int length) {
    StringBuilder text = new StringBuilder();
    random.ints(length, 0, letters).forEach(i -> text.append(ALPHABET.charAt(i)));
    return text.toString();
  }

  @Test
  void everyShortBinaryNeedleInEveryShortBinaryText() {
    for (int text = 1; text < 1 << 11; text++) {
      for (int needle = 1; needle < 1 << 7; needle++) {
        String digits = Integer.toBinaryString(text).substring(1);
        check(digits, Integer.toBinaryString(needle).substring(1), 0, digits.length());
      }
    }
  }

  @Test
  void randomAndNearlyPeriodicTexts() {
    Random random = new Random(1);
    for (int round = 0; round < 40_000; round++) {
      int letters = random.nextInt(2, ALPHABET.length() + 1);
      String unit = randomText(random, letters, random.nextInt(1, 6));
      StringBuilder text = new StringBuilder();
      for (int length = random.nextInt(1, 400); text.length() < length; ) {
        text.append(random.nextInt(1 + round % 9) == 0 ? randomText(random, letters, 1) : unit);
      }
      int from = random.nextInt(text.length());
      String needle =
          text.substring(from, Math.min(text.length(), from + random.nextInt(1 + round % 40)))
              + randomText(random, letters, random.nextInt(2));
      int start = random.nextInt(text.length() / 2 + 1);
      check(text.toString(), needle, start, random.nextInt(start, text.length() + 1));
    }
  }

  @Test
  void aLoneNeedleIsFoundAcrossTheEdgeOfAScan() {
    for (int gap = 32_768 - 40; gap < 32_768 + 40; gap++) {
      String text = " ".repeat(gap) + "needle" + " ".repeat(gap);
      check(text, "needle", 0, text.length());
    }
  }

  /** A search that starts over after each mismatch needs 10^11 steps or more for one of these. */
  @ParameterizedTest
  @ValueSource(strings = {"a", "ab", "aab"})
  @Timeout(value = 60, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
  void hostileInputTakesLinearTime(String unit) {
    String run = unit.repeat(200_000);
    MemorySegment text = MemorySegment.ofArray((run + "b").repeat(10).getBytes(ISO_8859_1));
    for (String needle : new String[] {run + unit, run + "bb" + run, "bb" + run + unit}) {
      byte[] bytes = needle.getBytes(ISO_8859_1);
      assertThat(ByteSearch.first(text, bytes, 0, text.byteSize())).isEqualTo(-1);
      assertThat(ByteSearch.last(text, bytes, 0, text.byteSize())).isEqualTo(-1);
    }
  }
}
