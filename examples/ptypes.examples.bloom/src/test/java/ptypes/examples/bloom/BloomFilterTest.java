package ptypes.examples.bloom;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.NavigableSet;
import java.util.stream.LongStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import ptypes.api.SchemaException;
import ptypes.api.Storage;
import ptypes.api.Structure;
import ptypes.api.spi.Container;

class BloomFilterTest {
  interface Root extends Structure {
    BloomFilter<Long> seen();

    BloomFilter<Duration> waits();

    Duration timeout();

    void timeout(Duration timeout);

    NavigableSet<Locale> languages();
  }

  interface Nested extends Structure {
    BloomFilter<BloomFilter<String>> filters();
  }

  @TempDir Path folder;
  private Storage<Root> storage;

  @BeforeEach
  void open() {
    storage = Storage.open(folder.resolve("store"), Root.class);
  }

  @AfterEach
  void close() {
    storage.close();
  }

  private long hits(long from, long to) {
    return storage.read(
        tx -> LongStream.range(from, to).filter(tx.root().seen()::mightContain).count());
  }

  @Test
  void growsWithoutForgettingAndSeldomErrs() {
    int sixFullStages = 63 * 2048;
    storage.write(tx -> LongStream.range(0, sixFullStages).forEach(tx.root().seen()::add));

    assertThat(hits(0, sixFullStages)).isEqualTo(sixFullStages);
    assertThat(hits(-100_000, 0)).as("six stages at 1 in 2,000 each").isBetween(200L, 400L);
    assertThat(storage.stats().usedBytes()).isLessThan(sixFullStages * 2L + 8192);
    storage.check().orThrow();
  }

  @Test
  void tellsNewElementsFromKnownOnes() {
    assertThat(hits(0, 100)).isZero();
    storage.write(
        tx -> {
          BloomFilter<Duration> waits = tx.root().waits();
          assertThat(waits.add(Duration.ofMinutes(1))).isTrue();
          assertThat(waits.add(Duration.ofSeconds(60))).isFalse();
          assertThat(waits.count()).isOne();
          assertThat(waits.mightContain("PT1M")).isFalse();
          assertThat(waits.mightContain(null)).isFalse();
        });
    storage.check().orThrow();
  }

  @Test
  void misuseChangesNothing() {
    BloomFilter<Long> stale = storage.writeAndGet(tx -> tx.root().seen());

    assertThatThrownBy(() -> stale.mightContain(null)).isInstanceOf(IllegalStateException.class);
    assertThatThrownBy(() -> storage.read(tx -> tx.root().seen().add(1L)))
        .isInstanceOf(IllegalStateException.class);
    storage.write(
        tx -> {
          assertThatThrownBy(() -> tx.root().seen().add(null))
              .isInstanceOf(NullPointerException.class);
          assertThat(tx.root().seen().count()).isZero();
        });
    storage.check().orThrow();
  }

  @Test
  void refusesElementsThatCannotBeHashed() {
    assertThatThrownBy(() -> Storage.open(folder.resolve("nested"), Nested.class))
        .isInstanceOf(SchemaException.class)
        .hasMessageContaining("BloomFilter<String> cannot be hashed");
  }

  @ParameterizedTest
  @CsvSource({"-1, claims -1 elements", "0, more stages", "5000, no block"})
  void checkFindsAWrongCount(long count, String problem) {
    storage.write(
        tx -> {
          tx.root().seen().add(1L);
          Container filter = (Container) tx.root().seen();
          filter.memory().putLong(filter.state(), count);
        });

    assertThat(storage.check().problems()).singleElement().asString().contains(problem);
  }

  @Test
  void localesSortByTheirTagsAndOneWithoutATagIsRefused() {
    List<Locale> sorted = List.of(Locale.GERMAN, Locale.GERMANY, Locale.ROOT, Locale.TAIWAN);
    storage.write(
        tx -> {
          NavigableSet<Locale> languages = tx.root().languages();
          languages.addAll(sorted.reversed());
          assertThatThrownBy(() -> languages.add(Locale.of("no language")))
              .hasMessageContaining("has no language tag");
          assertThat(languages).containsExactlyElementsOf(sorted);
        });
  }

  @Test
  void everyDurationComesBack() {
    for (Duration timeout :
        List.of(
            Duration.ZERO,
            Duration.ofNanos(-1),
            Duration.ofSeconds(Long.MIN_VALUE),
            Duration.ofSeconds(Long.MAX_VALUE, 999_999_999))) {
      storage.write(tx -> tx.root().timeout(timeout));
      assertThat(storage.<Duration, RuntimeException>read(tx -> tx.root().timeout()))
          .isEqualTo(timeout);
    }
    storage.check().orThrow();
  }
}
