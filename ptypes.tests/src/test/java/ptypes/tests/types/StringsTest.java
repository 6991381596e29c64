package ptypes.tests.types;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static ptypes.tests.support.Sandbox.inspect;

import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import ptypes.api.ReadTransaction;
import ptypes.api.Storage;
import ptypes.api.Structure;
import ptypes.api.WriteTransaction;
import ptypes.collections.Dict;
import ptypes.collections.PList;
import ptypes.tests.support.Sandbox;

class StringsTest {
  @RegisterExtension final Sandbox sandbox = new Sandbox();

  interface Root extends Structure {
    String text();

    void text(String text);

    byte[] bytes();

    void bytes(byte[] bytes);

    PList<String> texts();

    Dict<String, Integer> positions();

    PList<byte[]> arrays();
  }

  /** Around: inline, a word, word-wise writing, a size class, a page, a batch, a short length. */
  private static IntStream lengths(int longest) {
    return IntStream.of(2, 7, 16, 24, 48, 1024, 2048, 4096, 8192, 1 << 19, 1 << 20)
        .filter(boundary -> boundary <= longest)
        .flatMap(boundary -> IntStream.rangeClosed(boundary - 2, boundary + 1));
  }

  private static List<String> awkwardStrings() {
    Set<String> all =
        new LinkedHashSet<>(
            List.of("abc\0def", "😀", "a😀b", "\uD800", "\uDC00\uD800", "\uFFFF", "\uFEFFx"));
    for (String unit : List.of("\0", "az\u00FF", "\u0100", "x\uD83D\uDE00\uD800")) {
      lengths(8192).forEach(length -> all.add(unit.repeat(length).substring(0, length)));
    }
    lengths(8192).forEach(length -> all.add("a".repeat(length) + "\u0161"));
    for (int less = 0; less <= 2; less++) {
      all.add("n".repeat((1 << 20) - less));
      all.add("\uD800".repeat((1 << 19) - less));
    }
    return List.copyOf(all);
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void everyStringRoundTripsAsFieldElementAndKey(boolean interned) {
    List<String> strings = awkwardStrings();
    sandbox
        .open(Root.class)
        .write(
            tx -> {
              for (String text : strings) {
                tx.root().text(interned ? tx.intern(text) : text);
                assertThat(text.equals(tx.root().text())).as("%d chars", text.length()).isTrue();
                tx.root().positions().put(text, tx.root().texts().size());
                tx.root().texts().add(text);
              }
            });
    assertHolds(strings, interned);
    sandbox.compact();
    assertHolds(strings, interned);
  }

  @Test
  void stringsThatDifferInOneCharAreNotEqual() {
    sandbox
        .open(Root.class)
        .write(
            tx -> {
              PList<String> texts = tx.root().texts();
              texts.add("");
              for (String unit : List.of("a", "\0", "\u00FF", "\u0161")) {
                for (int length = 1; length <= 50; length++) {
                  String text = unit.repeat(length);
                  texts.set(0, text);
                  assertThat(texts.contains(text)).as(text).isTrue();
                  for (int i = 0; i < length; i++) {
                    // The second keeps the low byte.
                    for (int flip : new int[] {1, 0x100}) {
                      char[] other = text.toCharArray();
                      other[i] = (char) (other[i] ^ flip);
                      assertThat(texts.contains(String.valueOf(other))).as(text).isFalse();
                    }
                  }
                }
              }
            });
  }

  private void assertHolds(List<String> strings, boolean interned) {
    try (ReadTransaction<Root> tx = sandbox.open(Root.class).beginRead()) {
      for (int i = 0; i < strings.size(); i++) {
        assertThat(strings.get(i).equals(tx.root().texts().get(i))).as("string %d", i).isTrue();
        assertThat(tx.root().positions().get(strings.get(i))).isEqualTo(i);
      }
      assertThat(
              new HashSet<>(tx.internedStrings()).equals(interned ? Set.copyOf(strings) : Set.of()))
          .isTrue();
    }
  }

  @Test
  void everyArrayRoundTripsAndIsACopy() {
    Random random = new Random(1);
    List<byte[]> arrays = lengths(1 << 20).mapToObj(byte[]::new).toList();
    arrays.forEach(random::nextBytes);
    sandbox
        .open(Root.class)
        .write(
            tx -> {
              tx.root().arrays().addAll(arrays);
              byte[] given = {1, 2};
              tx.root().bytes(given);
              given[0] = 9;
              tx.root().bytes()[1] = 9;
            });
    sandbox.compact();
    inspect(
        sandbox.open(Root.class),
        root -> {
          assertThat(Arrays.deepEquals(root.arrays().toArray(), arrays.toArray())).isTrue();
          assertThat(root.bytes()).containsExactly(1, 2);
        });
  }

  @Test
  void aHundredMegabytesRoundTrip() {
    // The period is prime, so that a page in the wrong place would show.
    String huge = "0123456789\0ab".repeat(100_000_000 / 13 + 1);
    sandbox.open(Root.class).write(tx -> tx.root().text(huge));
    Storage<Root> storage = sandbox.open(Root.class);
    inspect(storage, root -> assertThat(huge.equals(root.text())).isTrue());
    storage.write(tx -> tx.root().text(null));
    assertThat(storage.stats().usedBytes()).isLessThan(64 << 10);
  }

  @Test
  void overwritingAMillionTimesDoesNotGrowTheFile() {
    Storage<Root> storage = sandbox.open(Root.class);
    List<String> texts =
        List.of("tiny", "a little longer", "wide \u20AC ".repeat(5), "x".repeat(200));
    Runnable tenThousand =
        () ->
            storage.write(
                tx -> {
                  Root root = tx.root();
                  for (int i = 0; i < 10_000; i++) {
                    root.text(texts.get(i % texts.size()));
                  }
                });
    IntStream.range(0, 10).forEach(_ -> tenThousand.run());
    long size = storage.stats().fileBytes();
    IntStream.range(0, 100).forEach(_ -> tenThousand.run());
    assertThat(storage.stats().fileBytes()).isEqualTo(size);
  }

  @Test
  void theRegistryKeepsWhatIsHeldAndForgetsTheRest() {
    Storage<Root> storage = sandbox.open(Root.class);
    List<String> kept = IntStream.range(0, 500).mapToObj(i -> "kept " + i).toList();
    storage.write(
        tx -> {
          for (String text : kept) {
            tx.root().texts().add(tx.intern(text));
            tx.intern("not " + text);
          }
          assertThat(tx.internedStrings()).hasSize(1000);
        });
    storage.collectGarbage();
    try (WriteTransaction<Root> tx = storage.beginWrite()) {
      tx.intern("rolled back");
    }
    try (ReadTransaction<Root> tx = storage.beginRead()) {
      assertThat(tx.internedStrings()).isEqualTo(Set.copyOf(kept));
      assertThatThrownBy(() -> tx.internedStrings().remove("absent"))
          .isInstanceOf(UnsupportedOperationException.class);
    }
  }
}
