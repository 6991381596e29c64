package ptypes.tests.crash;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Random;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;
import ptypes.api.Durability;
import ptypes.api.Storage;
import ptypes.api.StorageFullException;
import ptypes.api.Structure;
import ptypes.api.WriteTransaction;
import ptypes.tests.support.ChildJvm;
import ptypes.tests.support.WatchedDisks;

/** A real file that can grow no more stays readable, and takes new data once old is deleted. */
class FullStoreTest {
  private static final int MAX_SIZE = 512 << 10;

  @TempDir Path folder;

  interface Note extends Structure {
    String text();

    void text(String text);
  }

  interface Root extends Structure {
    Map<Integer, String> texts();

    NavigableMap<Integer, String> sorted();

    Map<Integer, Note> notes();
  }

  /** Strings are freed as they are removed, and structures only by a collection. */
  enum Kind {
    TEXTS,
    SORTED_TEXTS,
    STRUCTURES;

    Map<Integer, ?> in(Root root) {
      return switch (this) {
        case TEXTS -> root.texts();
        case SORTED_TEXTS -> root.sorted();
        case STRUCTURES -> root.notes();
      };
    }

    void put(WriteTransaction<Root> tx, int key) {
      switch (this) {
        case TEXTS -> tx.root().texts().put(key, text(key));
        case SORTED_TEXTS -> tx.root().sorted().put(key, text(key));
        case STRUCTURES ->
            tx.root().notes().put(key, tx.create(Note.class, note -> note.text(text(key))));
      }
    }
  }

  private static String text(int key) {
    return "%0200d".formatted(key);
  }

  static Stream<Arguments> cases() {
    return Stream.of(Durability.values())
        .flatMap(mode -> Stream.of(Kind.values()).map(kind -> Arguments.of(mode, kind)));
  }

  @ParameterizedTest
  @MethodSource("cases")
  void aStoreAtItsMaximumSizeCanDeleteAndThenInsert(Durability durability, Kind kind)
      throws IOException {
    Path path = folder.resolve("store.pt");
    Storage.Builder builder = Storage.builder(path).durability(durability).maxSize(MAX_SIZE);
    Set<Integer> keys = new TreeSet<>();
    for (int round = 0; round < 3; round++) {
      try (Storage<Root> storage = builder.open(Root.class)) {
        int first = round * 100_000;
        int added = fill(storage, kind, first, "maximum size of " + MAX_SIZE);
        assertThat(added).isGreaterThan(round == 0 ? MAX_SIZE / 2 / 250 : 150);
        IntStream.range(first, first + added).forEach(keys::add);
        assertHolds(storage, kind, keys);
        assertThat(Files.size(path)).isLessThanOrEqualTo(MAX_SIZE);

        List<Integer> victims = new ArrayList<>(keys);
        Collections.shuffle(victims, new Random(round));
        for (int from = 0; from < 200; from += 4) {
          List<Integer> batch = victims.subList(from, from + 4);
          storage.write(tx -> batch.forEach(kind.in(tx.root())::remove));
          batch.forEach(keys::remove);
        }
        assertHolds(storage, kind, keys);
      }
    }
  }

  @ParameterizedTest
  @MethodSource("cases")
  void aStoreAtItsMaximumSizeCanDeleteEverythingAtOnce(Durability durability, Kind kind) {
    Storage.Builder builder =
        Storage.builder(folder.resolve("store.pt")).durability(durability).maxSize(MAX_SIZE);
    try (Storage<Root> storage = builder.open(Root.class)) {
      int added = fill(storage, kind, 0, "maximum size");
      storage.write(tx -> kind.in(tx.root()).clear());
      assertThat(fill(storage, kind, 0, "maximum size")).isGreaterThan(added * 9 / 10);
      storage.check().orThrow();
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"TEXTS", "SORTED_TEXTS"})
  void aBulkOperationThatDoesNotFitSaysSo(Kind kind) {
    Storage.Builder spilling =
        WatchedDisks.intercepted(folder.resolve("store.pt"), 8, (_, real) -> real.make());
    try (Storage<Root> storage = spilling.maxSize(MAX_SIZE).open(Root.class)) {
      storage.write(tx -> IntStream.range(0, 100).forEach(key -> kind.put(tx, key)));
      assertThatThrownBy(
              () ->
                  storage.write(
                      tx ->
                          (kind == Kind.TEXTS ? tx.root().texts() : tx.root().sorted())
                              .replaceAll((_, text) -> text.repeat(100))))
          .isInstanceOf(StorageFullException.class);
    }
  }

  /** Adds entries in ever smaller transactions until not one fits, and returns how many did. */
  private static int fill(Storage<Root> storage, Kind kind, int first, String reason) {
    int next = first;
    for (int batch = 256; batch > 0; ) {
      int from = next;
      int to = from + batch;
      try {
        storage.write(tx -> IntStream.range(from, to).forEach(key -> kind.put(tx, key)));
        next = to;
        assertThat(next - first).isLessThan(20_000);
      } catch (StorageFullException e) {
        assertThat(e).hasMessageContainingAll("store.pt", reason, "last commit is unharmed");
        batch /= 4;
      }
    }
    return next - first;
  }

  private static void assertHolds(Storage<Root> storage, Kind kind, Set<Integer> keys) {
    storage.check().orThrow();
    try (var tx = storage.beginRead()) {
      Map<Integer, ?> stored = kind.in(tx.root());
      assertThat(new TreeSet<>(stored.keySet())).isEqualTo(keys);
      stored.forEach(
          (key, value) ->
              assertThat(value instanceof Note note ? note.text() : value).isEqualTo(text(key)));
    }
  }

  /** Fills a store until the operating system refuses, and prints how many entries it took. */
  static final class Filler {
    private Filler() {}

    public static void main(String[] arguments) {
      Storage.Builder builder =
          Storage.builder(Path.of(arguments[0])).durability(Durability.valueOf(arguments[1]));
      try (Storage<Root> storage = builder.open(Root.class)) {
        int added = fill(storage, Kind.TEXTS, 0, "File too large");
        storage.check().orThrow();
        System.out.print(added);
      }
    }
  }

  @ParameterizedTest
  @EnumSource
  @DisabledOnOs(OS.WINDOWS)
  void aLimitOfTheOperatingSystemIsAFullDisk(Durability durability) throws Exception {
    Path path = folder.resolve("store.pt");
    ProcessBuilder command =
        ChildJvm.current()
            .command(
                "-XX:TieredStopAtLevel=1",
                "-cp",
                System.getProperty("java.class.path"),
                Filler.class.getName(),
                path.toString(),
                durability.name());
    command.command().addAll(0, List.of("sh", "-c", "ulimit -f 1024 && exec \"$@\"", "sh"));
    command.environment().put("LC_ALL", "C");
    Process child = command.redirectErrorStream(true).start();
    String output = new String(child.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    assertThat(child.waitFor()).as(output).isZero();

    int added = Integer.parseInt(output);
    assertThat(added).isGreaterThan(1000);
    try (Storage<Root> storage = Storage.open(path, Root.class)) {
      storage.write(tx -> Kind.TEXTS.put(tx, added));
      assertHolds(
          storage, Kind.TEXTS, Set.copyOf(IntStream.rangeClosed(0, added).boxed().toList()));
    }
  }
}
