package ptypes.tests.space;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import ptypes.api.Durability;
import ptypes.api.ReadTransaction;
import ptypes.api.Storage;
import ptypes.tests.support.Ledger;
import ptypes.tests.support.Peer;

class FileSizeTest {
  @TempDir Path folder;

  @ParameterizedTest
  @EnumSource
  void aNewStoreIsAtMost64KiB(Durability durability) throws IOException {
    Path path = folder.resolve("store");
    try (Storage<Shelves> storage =
        Storage.builder(path).durability(durability).open(Shelves.class)) {
      assertThat(Files.size(path)).isLessThanOrEqualTo(64 << 10);
      storage.check().orThrow();
    }
    assertThat(Files.size(path)).isLessThanOrEqualTo(64 << 10);
  }

  @ParameterizedTest
  @ValueSource(ints = {20, 1_000_000})
  void overwritingAStringAMillionTimesDoesNotGrowTheFile(int perTransaction) throws IOException {
    overwrite(perTransaction);
  }

  @Test
  @Tag("soak")
  void norDoesCommittingEachOfThem() throws IOException {
    overwrite(1);
  }

  private void overwrite(int perTransaction) throws IOException {
    Path path = folder.resolve("store");
    List<String> texts = IntStream.range(0, 97).mapToObj("ab"::repeat).toList();
    try (Storage<Shelves> storage =
        Storage.builder(path).durability(Durability.RELAXED).open(Shelves.class)) {
      // The first commits make room for the copies that every later one needs.
      for (String text : texts) {
        storage.write(tx -> tx.root().text(text));
      }
      long size = Files.size(path);
      for (int done = 0; done < 1_000_000; done += perTransaction) {
        int first = done;
        storage.write(
            tx -> {
              for (int i = first; i < first + perTransaction; i++) {
                tx.root().text(texts.get(i % texts.size()));
              }
            });
      }
      assertThat(Files.size(path)).isEqualTo(size).isLessThanOrEqualTo(128 << 10);
      String last = storage.read(tx -> tx.root().text());
      assertThat(last).isEqualTo(texts.get(999_999 % texts.size()));
      storage.check().orThrow();
    }
  }

  @Test
  @Tag("soak")
  void aStoreGrowsPast4GiBWhileReadersAreOpenHereAndElsewhere() throws IOException {
    Path path = folder.resolve("store");
    try (Storage<Ledger> storage =
            Storage.builder(path).durability(Durability.RELAXED).open(Ledger.class);
        Peer peer = new Peer()) {
      Ledger.advance(storage, 1);
      peer.run("open-read-only", path);
      peer.run("hold", "");
      List<ReadTransaction<Ledger>> held = new ArrayList<>();
      for (int step = 0; step < 3; step++) {
        held.add(storage.beginRead());
        storage.write(
            tx -> {
              Ledger.advance(tx);
              tx.root().grow(22_500);
            });
      }
      assertThat(storage.stats().usedBytes()).isGreaterThan(4L << 30);
      for (int step = 0; step < held.size(); step++) {
        try (ReadTransaction<Ledger> tx = held.get(step)) {
          assertThat(tx.root().verify()).isEqualTo(1 + step);
        }
      }
      assertThat(peer.ask("verify-oldest")).isEqualTo("1");
      assertThat(peer.ask("verify")).isEqualTo("4");
    }
    try (Storage<Ledger> storage = Storage.open(path, Ledger.class)) {
      assertThat(Ledger.verify(storage)).isEqualTo(4);
      storage.check().orThrow();
    }
  }
}
