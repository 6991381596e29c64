package ptypes.text;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Nearly periodic text takes a search for a long needle down all of its ways. */
class LongNeedleTest {
  private static final List<String> LETTERS = List.of("a", "b", "😀", "\ud83d", "\ude00");

  private static String letters(Random random, int count) {
    StringBuilder text = new StringBuilder();
    random.ints(count, 0, LETTERS.size()).forEach(letter -> text.append(LETTERS.get(letter)));
    return text.toString();
  }

  private static boolean isBoundary(String text, int index) {
    return index == 0 || text.codePointAt(index - 1) <= Character.MAX_VALUE;
  }

  @Test
  void findsWhatTryingEveryStartFinds() {
    Random random = new Random(1);
    for (int round = 0; round < 5000; round++) {
      String unit = letters(random, 1 + random.nextInt(4));
      StringBuilder built = new StringBuilder();
      while (built.length() < 600) {
        built.append(unit.repeat(random.nextInt(120))).append(letters(random, 1));
      }
      String text = built.toString();
      int from = random.nextInt(text.length() - 200);
      String sub =
          text.substring(from, from + 30 + random.nextInt(170))
              + letters(random, random.nextInt(2));
      int start = random.nextInt(100);
      int end = text.length() - random.nextInt(2) * random.nextInt(100);
      int[] matches =
          IntStream.rangeClosed(start, end - sub.length())
              .filter(at -> text.startsWith(sub, at))
              .filter(at -> isBoundary(text, at) && isBoundary(text, at + sub.length()))
              .toArray();

      assertThat(List.of(Strings.find(text, sub, start, end), Strings.rfind(text, sub, start, end)))
          .as("round %d", round)
          .isEqualTo(
              matches.length == 0
                  ? List.of(-1, -1)
                  : List.of(matches[0], matches[matches.length - 1]));
    }
  }
}
