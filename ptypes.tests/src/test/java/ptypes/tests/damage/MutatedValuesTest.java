package ptypes.tests.damage;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.math.BigInteger;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.time.Period;
import java.time.Year;
import java.time.YearMonth;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.time.zone.ZoneRulesException;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import ptypes.api.CorruptStorageException;
import ptypes.api.Durability;
import ptypes.api.SchemaException;
import ptypes.api.Storage;
import ptypes.api.Structure;
import ptypes.api.WriteTransaction;
import ptypes.tests.support.InMemory;

/** As {@link MutationTest}, for the values of format 2. */
class MutatedValuesTest {
  @TempDir(factory = InMemory.class)
  Path folder;

  sealed interface Value {}

  record Times(
      LocalTime time,
      LocalDateTime local,
      OffsetDateTime offset,
      ZonedDateTime zoned,
      Duration duration,
      Year year,
      YearMonth month)
      implements Value {}

  @SuppressWarnings("ArrayRecordComponent") // The store goes by their contents.
  record Others(URI uri, BigInteger number, boolean[] flags, long[] longs) implements Value {}

  record Pair(Value first, List<Value> rest) implements Value {}

  record Bag(Set<String> words, Map<Period, Value> values) {}

  interface Root extends Structure {
    NavigableSet<Value> sorted();

    List<Bag> bags();
  }

  private static Value value(int number) {
    ZonedDateTime time = Instant.EPOCH.atZone(ZoneId.of("Europe/Paris")).plusDays(400L * number);
    return new Pair(
        new Times(
            time.toLocalTime(),
            time.toLocalDateTime(),
            time.toOffsetDateTime(),
            time,
            Duration.ofMillis(number),
            Year.from(time),
            YearMonth.from(time)),
        List.of(
            new Others(
                URI.create("https://example.org/" + number),
                BigInteger.TEN.pow(number),
                new boolean[] {true},
                new long[] {number}),
            new Pair(null, List.of())));
  }

  private static Storage.Builder builder(Path path) {
    return Storage.builder(path).durability(Durability.RELAXED);
  }

  private static void use(Path path, Consumer<Storage<Root>> use) {
    try (Storage<Root> storage = builder(path).open(Root.class)) {
      use.accept(storage);
    }
  }

  private static void fill(WriteTransaction<Root> tx) {
    for (int i = 0; i < 20; i++) {
      tx.root().sorted().add(value(i));
      tx.root().bags().add(new Bag(Set.of("word number " + i), Map.of(Period.ZERO, value(i))));
    }
  }

  private static void readAndRemove(WriteTransaction<Root> tx) {
    Root root = tx.root();
    Object[] _ = root.bags().toArray();
    Object[] _ = root.sorted().toArray();
    root.sorted().remove(value(7));
    root.sorted().clear();
    root.bags().clear();
  }

  private void mutate(int mutants) throws IOException {
    Path path = folder.resolve("store");
    use(path, storage -> storage.write(MutatedValuesTest::fill));
    byte[] specimen = Files.readAllBytes(path);
    List<Runnable> uses =
        List.of(
            () -> use(path, storage -> storage.check().orThrow()),
            () -> use(path, storage -> storage.write(MutatedValuesTest::readAndRemove)),
            () -> builder(path).compact());
    int refusals = 0;
    for (int seed = 0; seed < mutants; seed++) {
      Image image = new Image(specimen);
      int offset = Target.OBJECTS.mutate(image, new SplittableRandom(seed));
      for (Runnable use : uses) {
        Files.write(path, image.bytes);
        try {
          use.run();
        } catch (CorruptStorageException _) {
          refusals++;
        } catch (SchemaException e) {
          // Another letter in a zone's id makes that of a zone that a later JDK may have.
          assertThat(e).as("mutant %d", seed).hasCauseInstanceOf(ZoneRulesException.class);
        } catch (RuntimeException | Error e) {
          throw new AssertionError("Mutant " + seed + ", at offset " + offset, e);
        }
      }
    }
    assertThat(refusals).isGreaterThan(mutants / 2);
  }

  @Test
  void onlyTheExceptionForDamageComesOut() throws IOException {
    mutate(60);
  }

  @Test
  @Tag("soak")
  void onlyTheExceptionForDamageComesOutOfManyMore() throws IOException {
    mutate(3000);
  }
}
