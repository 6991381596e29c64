package ptypes.tests.processes;

import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.WRITE;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import ptypes.api.Durability;
import ptypes.api.ReadTransaction;
import ptypes.api.Storage;
import ptypes.tests.support.Ledger;
import ptypes.tests.support.Peer;
import ptypes.tests.support.WatchedDisks;

class ReaderProcessTest extends PeerFixture {
  @ParameterizedTest
  @EnumSource
  void readersSeeEachCommitAndFollowGrowth(Durability durability) throws IOException {
    try (Storage<Ledger> storage = Storage.builder(path).durability(durability).open(Ledger.class);
        Peer second = new Peer()) {
      List<Peer> readers = List.of(peer, second);
      readers.forEach(reader -> reader.run("open-read-only", path));
      peer.run("hold", "");
      long before = Files.size(path);
      for (int generation = 2; generation <= 20; generation++) {
        storage.write(
            tx -> {
              Ledger.advance(tx);
              tx.root().grow(4);
            });
        for (Peer reader : readers) {
          assertThat(reader.ask("verify")).isEqualTo("" + generation);
        }
      }
      assertThat(Files.size(path)).isGreaterThan(20 * before);
      assertThat(peer.ask("verify-oldest")).isEqualTo("1");
      second.run("check", "");
    }
  }

  @Test
  void readersOpenAndReadBesideAWriterThatNeverPauses() throws IOException {
    try (Storage<Ledger> storage = open()) {
      for (int round = 0; round < 5; round++) {
        for (String order : List.of("open-read-only", "follow", "check", "close-oldest")) {
          peer.tell(order, order.equals("follow") ? 100 : path);
          while (!peer.hasAnswer()) {
            Ledger.advance(storage, 1);
          }
          assertThat(peer.answer()).isEqualTo("done");
        }
      }
    }
  }

  @Test
  void aReaderKeepsItsSnapshotsWhileWritersComeAndGo() {
    peer.run("open-read-only", path);
    for (int round = 0; round < 3; round++) {
      peer.run("hold", "");
      try (Storage<Ledger> storage = open()) {
        Ledger.advance(storage, 30);
      }
    }
    for (int round = 0; round < 3; round++) {
      assertThat(peer.ask("verify-oldest")).isEqualTo("" + (1 + 30 * round));
      peer.run("release-oldest", "");
      try (Storage<Ledger> storage = open()) {
        Ledger.advance(storage, 30);
      }
    }
    assertThat(peer.ask("verify")).isEqualTo("181");
  }

  @Test
  void oneSlowReaderHoldsOnlyThePagesThatItSees() throws IOException {
    try (Storage<Ledger> storage = open()) {
      Ledger.advance(storage, 200);
      long level = Files.size(path);
      peer.run("open-read-only", path);
      peer.run("hold", "");
      for (int i = 0; i < 20; i++) {
        Ledger.advance(storage, 50);
        assertThat(peer.ask("verify")).isEqualTo("" + Ledger.verify(storage));
      }
      assertThat(Files.size(path)).isLessThan(2 * level);
      assertThat(peer.ask("verify-oldest")).isEqualTo("201");
    }
  }

  @Test
  void slowReadersOfOneStorageHoldOnlyTheirOwnCommits() throws IOException {
    try (Storage<Ledger> storage = open()) {
      Ledger.advance(storage, 200);
      long level = Files.size(path);
      peer.run("open-read-only", path);
      for (int i = 0; i < 3; i++) {
        peer.run("hold", "");
        Ledger.advance(storage, 1);
      }
      Ledger.advance(storage, 1000);
      assertThat(Files.size(path)).isLessThan(2 * level);
      for (int i = 0; i < 3; i++) {
        assertThat(peer.ask("verify-oldest")).isEqualTo("" + (201 + i));
        peer.run("release-oldest", "");
        Ledger.advance(storage, 100);
      }
    }
  }

  @Test
  void aKilledReaderStopsPinningPages() throws IOException {
    try (Storage<Ledger> storage = open()) {
      peer.run("open-read-only", path);
      long before = Files.size(path);
      for (int i = 0; i < 20; i++) {
        peer.run("hold", "");
        Ledger.advance(storage, 10);
      }
      long pinned = Files.size(path);
      assertThat(pinned).as("with twenty versions pinned").isGreaterThan(5 * before);

      peer.kill();
      Ledger.advance(storage, 100);
      storage.write(tx -> tx.root().grow((int) (pinned >> 17)));
      assertThat(Files.size(path)).isEqualTo(pinned);
    }
    Storage.compact(path);
  }

  @Test
  void aReaderOutlivesAKilledWriterAndFollowsTheNext() {
    try (Storage<Ledger> reader = openReadOnly()) {
      peer.run("open", path);
      peer.run("advance", 10);
      try (ReadTransaction<Ledger> held = reader.beginRead()) {
        peer.run("advance", 10);
        peer.kill();
        assertThat(Ledger.verify(reader)).isEqualTo(21);
        try (Storage<Ledger> writer = open()) {
          Ledger.advance(writer, 50);
        }
        assertThat(Ledger.verify(reader)).isEqualTo(71);
        assertThat(held.root().verify()).isEqualTo(11);
      }
    }
  }

  @Test
  void aReaderGoesOnWhileTheNextWriterRecoversACommitThatWasNeverPublished() throws IOException {
    try (Storage<Ledger> reader = openReadOnly()) {
      peer.run("open", path);
      peer.run("advance", 10);
      peer.kill();
      unpublishTheLastCommit();
      List<Long> seen = new ArrayList<>();
      AtomicInteger flushes = new AtomicInteger();
      Consumer<String> listener =
          call -> {
            // By the second flush the record that was published has been overwritten.
            if (call.equals("flush") && flushes.incrementAndGet() == 2) {
              seen.add(Ledger.verify(reader));
            }
          };
      WatchedDisks.builder(path, listener).open(Ledger.class).close();
      assertThat(seen).containsExactly(11L);
    }
  }

  /** Leaves the side file as a writer does that dies just after its commit. */
  private void unpublishTheLastCommit() throws IOException {
    try (FileChannel side = FileChannel.open(sideFile(), READ, WRITE)) {
      ByteBuffer version = ByteBuffer.allocate(Long.BYTES).order(ByteOrder.nativeOrder());
      side.read(version, Long.BYTES);
      side.write(version.putLong(0, version.getLong(0) - 1).flip(), Long.BYTES);
    }
  }

  @Test
  void moreReadersOpenThanTheSideFileHadRoomFor() {
    peer.run("open", path);
    List<Storage<Ledger>> readers = new ArrayList<>();
    try {
      for (int i = 0; i < 300; i++) {
        readers.add(openReadOnly());
      }
      try (ReadTransaction<Ledger> held = readers.getLast().beginRead()) {
        peer.run("advance", 1);
        try (ReadTransaction<Ledger> later = readers.getLast().beginRead()) {
          peer.run("advance", 100);
          assertThat(held.root().verify()).isEqualTo(1);
          assertThat(later.root().verify()).isEqualTo(2);
        }
      }
    } finally {
      readers.forEach(Storage::close);
    }
  }

  @Test
  void aReadOnlyStorageRefusesToWriteAndLeavesTheFileAlone() throws IOException {
    byte[] before = Files.readAllBytes(path);
    peer.run("open-read-only", path);
    assertThat(peer.ask("advance", 1)).startsWith("IllegalStateException").contains("read-only");
    peer.run("close-oldest", "");
    assertThat(path).hasBinaryContent(before);
  }
}
