package ptypes.tests.space;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import ptypes.api.Durability;
import ptypes.api.Index;
import ptypes.api.Storage;
import ptypes.api.Structure;
import ptypes.api.WriteTransaction;
import ptypes.collections.Table;
import ptypes.tests.space.Shelves.Item;
import ptypes.tests.support.ChildJvm;
import ptypes.tests.support.Ledger;

/** Neither a transaction nor a walk over the data needs Java heap or stack in proportion to it. */
class SmallHeapTest {
  @TempDir Path folder;

  private String run(String heap, Class<?> program) throws Exception {
    String classPath = System.getProperty("java.class.path");
    String store = folder.resolve("store").toString();
    return ChildJvm.current()
        .run(heap, "-Xss256k", "-cp", classPath, program.getName(), store)
        .successfulOutput();
  }

  private static Storage<Shelves> open(Path path) {
    return Storage.builder(path).durability(Durability.RELAXED).open(Shelves.class);
  }

  @Test
  void aChainOfTenMillionObjectsIsKeptAndThenCollected() throws Exception {
    assertThat(run("-Xmx128m", Chain.class).lines())
        .containsExactly("freed 0", "length 10000000", "left 0");
  }

  static final class Chain {
    private Chain() {}

    static void main(String[] arguments) {
      try (Storage<Shelves> storage = open(Path.of(arguments[0]))) {
        long empty = storage.stats().usedBytes();
        storage.write(
            tx -> {
              Item head = null;
              for (int i = 0; i < 10_000_000; i++) {
                Item item = tx.create(Item.class);
                item.next(head);
                head = item;
              }
              tx.root().head(head);
            });
        IO.println("freed " + storage.collectGarbage());
        long length =
            storage.read(
                tx -> Stream.iterate(tx.root().head(), item -> item != null, Item::next).count());
        IO.println("length " + length);
        storage.write(tx -> tx.root().head(null));
        storage.collectGarbage();
        IO.println("left " + (storage.stats().usedBytes() - empty));
        storage.check().orThrow();
      }
    }
  }

  @Test
  void aTransactionOfSixTimesTheHeapRollsBackAndCommits() throws Exception {
    assertThat(run("-Xmx16m", LargeTransaction.class).lines()).containsExactly("0", "1536");
    assertThat(Files.size(folder.resolve("store"))).isBetween(96L << 20, 112L << 20);
  }

  static final class LargeTransaction {
    private LargeTransaction() {}

    static void main(String[] arguments) {
      try (Storage<Ledger> storage = Storage.open(Path.of(arguments[0]), Ledger.class)) {
        for (boolean commit : new boolean[] {false, true}) {
          try (WriteTransaction<Ledger> tx = storage.beginWrite()) {
            tx.root().grow(1536);
            if (commit) {
              tx.commit();
            }
          }
          Ledger.verify(storage);
          int blocks = storage.read(tx -> tx.root().ballast().size());
          IO.println(blocks);
        }
        storage.check().orThrow();
      }
    }
  }

  @Test
  void anIndexOfTwiceTheHeapIsBuilt() throws Exception {
    assertThat(run("-Xmx16m", LargeIndex.class).lines()).containsExactly("1111");
  }

  static final class LargeIndex {
    interface Row extends Structure {
      String name();

      void name(String name);
    }

    interface Root extends Structure {
      Table<Row> rows();
    }

    private LargeIndex() {}

    static void main(String[] arguments) {
      try (Storage<Root> storage =
          Storage.builder(Path.of(arguments[0])).durability(Durability.RELAXED).open(Root.class)) {
        storage.write(
            tx ->
                IntStream.range(0, 200_000)
                    .forEach(i -> tx.root().rows().create(row -> row.name(i + " ".repeat(120)))));
        storage.migrate(m -> m.addIndex(Index.unique("Row", "name")));
        long found =
            storage.read(tx -> tx.root().rows().where(Row::name).startsWith("123").count());
        IO.println(found);
      }
    }
  }
}
