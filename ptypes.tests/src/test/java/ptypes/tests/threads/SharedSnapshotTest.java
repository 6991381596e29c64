package ptypes.tests.threads;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import ptypes.api.Field;
import ptypes.api.ReadTransaction;
import ptypes.api.Snapshot;
import ptypes.api.Storage;
import ptypes.api.Type;
import ptypes.tests.support.Ledger;

class SharedSnapshotTest extends LedgerFixture {
  private static long generationOf(Snapshot<Ledger> snapshot) {
    return snapshot.read(tx -> tx.root().verify());
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void manyThreadsReadOneCommitWhileTheWriterGoesOn(boolean readOnly) throws Exception {
    try (Storage<Ledger> follower = builder().readOnly().open(Ledger.class);
        Snapshot<Ledger> snapshot = (readOnly ? follower : storage).snapshot()) {
      Tasks readers = Tasks.virtual();
      for (int i = 0; i < 40; i++) {
        Ledger.advance(storage, 5);
        readers.start(() -> assertThat(generationOf(snapshot)).isEqualTo(1));
      }
      readers.finish();
      assertThat(Ledger.verify(follower)).isEqualTo(201);
    }
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aTransactionOutlivesItsSnapshot(boolean readOnly) {
    try (Storage<Ledger> follower = builder().readOnly().open(Ledger.class)) {
      Snapshot<Ledger> snapshot = (readOnly ? follower : storage).snapshot();
      try (ReadTransaction<Ledger> tx = snapshot.beginRead()) {
        snapshot.close();
        snapshot.close();
        Ledger.advance(storage, 100);
        assertThat(tx.root().verify()).isEqualTo(1);
        assertThatIllegalStateException()
            .isThrownBy(snapshot::beginRead)
            .withMessageContaining("snapshot");
      }
      assertThat(follower.stats().readers() + storage.stats().readers()).isZero();
    }
  }

  @Test
  void aReaderThatRacesWithItsClosingGetsTheTruthOrAnException() throws Exception {
    for (int round = 0; round < 30; round++) {
      long generation = Ledger.verify(storage);
      Snapshot<Ledger> snapshot = storage.snapshot();
      Tasks reader = Tasks.platform();
      reader.start(
          () ->
              assertThatIllegalStateException()
                  .isThrownBy(
                      () -> {
                        while (true) {
                          assertThat(generationOf(snapshot)).isEqualTo(generation);
                        }
                      })
                  .withMessageContaining("is closed"));
      Ledger.advance(storage, 5);
      snapshot.close();
      Ledger.advance(storage, 15);
      reader.finish();
    }
  }

  /** The other snapshots make the writer's search for readers long enough to slip through. */
  @Test
  void aTransactionThatBeginsAsItsSnapshotClosesIsNotMissed() throws Exception {
    List<Snapshot<Ledger>> others = Stream.generate(storage::snapshot).limit(500).toList();
    Ledger.advance(storage, 1);
    AtomicBoolean done = new AtomicBoolean();
    Tasks writer = Tasks.platform();
    writer.start(
        () -> {
          while (!done.get()) {
            storage.write(tx -> tx.root().generation(tx.root().generation() + 1));
          }
          storage.write(tx -> tx.root().generation(2));
        });
    try {
      for (int i = 0; i < 400; i++) {
        Snapshot<Ledger> snapshot = storage.snapshot();
        long generation = snapshot.read(tx -> tx.root().generation());
        awaitCommits(2);
        try (ReadTransaction<Ledger> tx = snapshot.beginRead()) {
          snapshot.close();
          awaitCommits(4);
          assertThat(tx.root().generation()).isEqualTo(generation);
        }
      }
    } finally {
      done.set(true);
    }
    writer.finish();
    others.forEach(Snapshot::close);
  }

  private void awaitCommits(int count) {
    long from = storage.read(tx -> tx.root().generation());
    while (storage.read(tx -> tx.root().generation()) < from + count) {
      Thread.onSpinWait();
    }
  }

  @Test
  void aLeakedOneShowsInTheStatisticsAndEndsWithTheStorage() throws Exception {
    AtomicReference<Snapshot<Ledger>> leak = new AtomicReference<>();
    Thread careless = Tasks.elsewhere(() -> leak.set(storage.snapshot()));
    assertThat(storage.stats().readers()).isEqualTo(1);
    assertThat(storage.stats().oldestReaderThread()).contains(careless);

    storage.close();

    assertThatIllegalStateException()
        .isThrownBy(leak.get()::beginRead)
        .withMessageContaining("closed");
    Storage.compact(path);
    leak.get().close();
  }

  @Test
  void itKeepsTheTypesOfItsCommit() {
    try (Snapshot<Ledger> snapshot = storage.snapshot()) {
      storage.migrate(m -> m.addField("Ledger", new Field("note", Type.of("String"))));
      assertThat(storage.schema().fields("Ledger")).hasSize(4);
      try (ReadTransaction<Ledger> tx = snapshot.beginRead()) {
        assertThat(tx.schema().fields("Ledger")).hasSize(3);
        assertThat(tx.root().verify()).isEqualTo(1);
      }
    }
  }
}
