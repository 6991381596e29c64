package ptypes.kafka;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Consumer;
import java.util.function.Function;
import org.apache.kafka.common.IsolationLevel;
import org.apache.kafka.common.utils.Bytes;
import org.apache.kafka.streams.processor.StateStore;
import org.apache.kafka.streams.state.KeyValueIterator;
import ptypes.api.Storage;

/**
 * A seeded run of one of our stores beside two of Kafka's in-memory ones: one that has every write,
 * and one that has those that were committed.
 *
 * @param <S> the kind of store
 * @param <R> what reads it
 */
abstract class Model<S extends StateStore, R> {
  private static final int STEPS = 6000;
  private static final byte[] ALPHABET = {0, 1, 'a', 0x7F, -1};

  final Random random;

  /** One call that gives an iterator, and whether Kafka fixes its order. */
  record Range<R>(boolean isOrdered, Function<R, KeyValueIterator<?, byte[]>> call) {
    void check(List<String> found, List<String> expected) {
      assertThat(inOrder(found)).isEqualTo(inOrder(expected));
    }

    private List<String> inOrder(List<String> entries) {
      return isOrdered ? entries : entries.stream().sorted().toList();
    }
  }

  Model(long seed) {
    random = new Random(seed);
  }

  abstract S ours();

  abstract S kafkas();

  abstract R reader(S store, IsolationLevel level);

  abstract Consumer<S> write();

  abstract Function<R, byte[]> get();

  abstract Range<R> range();

  /** Returns the write that moves a store's time as far on as the last write did, and no more. */
  Consumer<S> tick() {
    return _ -> {};
  }

  /** Returns a key. Many are prefixes of each other, and some share a long start. */
  Bytes key(int longest) {
    int shared = random.nextInt(4) == 0 ? 11 : 0;
    byte[] key = new byte[shared + random.nextInt(longest + 1)];
    for (int i = shared; i < key.length; i++) {
      key[i] = ALPHABET[random.nextInt(ALPHABET.length)];
    }
    return Bytes.wrap(key);
  }

  Bytes bound(int longest) {
    return random.nextInt(5) == 0 ? null : key(longest);
  }

  /** Returns a value, now and then longer than a block, or null. */
  byte[] value() {
    byte[] value = new byte[random.nextInt(random.nextInt(60) == 0 ? 3000 : 40)];
    random.nextBytes(value);
    return random.nextInt(5) == 0 ? null : value;
  }

  void run(Path folder, int bufferBytes) {
    Task task = Task.logged(folder, Map.of(Task.BUFFER, bufferBytes, Task.TRANSACTIONAL, true));
    Task plain = Task.logged(folder, Map.of());
    List<Consumer<S>> writes = new ArrayList<>();
    int commits = 0;
    S store = task.open(ours());
    S latest = plain.open(kafkas());
    S committed = plain.open(kafkas());
    Runnable lateCheck = () -> {};
    for (int step = 0; step < STEPS; step++) {
      int choice = random.nextInt(1000);
      if (choice < 800) {
        writes.add(write());
        writes.getLast().accept(store);
        writes.getLast().accept(latest);
        tick().accept(committed); // What expires does so at both levels.
      } else if (choice < 987) {
        boolean isCommitted = random.nextBoolean();
        R found =
            reader(
                store,
                isCommitted ? IsolationLevel.READ_COMMITTED : IsolationLevel.READ_UNCOMMITTED);
        R model = reader(isCommitted ? committed : latest, IsolationLevel.READ_UNCOMMITTED);
        Function<R, byte[]> get = get();
        assertThat(get.apply(found)).isEqualTo(get.apply(model));
        if (choice < 900) {
          // Each iterator is read only after the writes, spills and commits that follow it.
          lateCheck.run();
          Range<R> range = range();
          KeyValueIterator<?, byte[]> entries = range.call.apply(found);
          List<String> expected = Task.drain(range.call.apply(model));
          assertThat(entries.hasNext()).isEqualTo(!expected.isEmpty());
          lateCheck = () -> range.check(Task.drain(entries), expected);
        }
      } else if (choice < 998) {
        store.commit(Map.of(Task.CHANGELOG, (long) writes.size()));
        for (; commits < writes.size(); commits++) {
          writes.get(commits).accept(committed);
        }
      } else {
        lateCheck.run();
        lateCheck = () -> {};
        store.close();
        task.open(store);
        Long offset = store.committedOffset(Task.CHANGELOG);
        assertThat(offset == null ? 0 : offset).isEqualTo(commits);
        writes.subList(commits, writes.size()).clear();
        latest = replay(plain, writes);
        committed = replay(plain, writes);
      }
    }
    lateCheck.run();
    store.close();
    try (Storage<?> file = Storage.builder(task.file()).readOnly().open()) {
      assertThat(file.check().problems()).isEmpty();
    }
  }

  private S replay(Task task, List<Consumer<S>> writes) {
    S model = task.open(kafkas());
    writes.forEach(write -> write.accept(model));
    return model;
  }
}
