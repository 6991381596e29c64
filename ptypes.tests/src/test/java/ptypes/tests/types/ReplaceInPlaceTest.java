package ptypes.tests.types;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import ptypes.api.Durability;
import ptypes.api.Indexed;
import ptypes.api.ReadTransaction;
import ptypes.api.Storage;
import ptypes.api.Structure;
import ptypes.api.WriteTransaction;
import ptypes.collections.Dict;
import ptypes.collections.PList;
import ptypes.collections.SortedDict;
import ptypes.collections.Table;
import ptypes.tests.support.WatchedDisks;

/** Bytes of the old length are written over the old ones, which nobody must be able to tell. */
class ReplaceInPlaceTest {
  public interface Row extends Structure {
    @Indexed
    byte[] bytes();

    void bytes(byte[] bytes);
  }

  public interface Root extends Structure {
    byte[] field();

    void field(byte[] field);

    Dict<Integer, byte[]> dict();

    SortedDict<Integer, byte[]> sorted();

    PList<byte[]> list();

    Table<Row> rows();
  }

  @TempDir Path folder;

  @Test
  void readersAndRollbacksKeepTheOldBytes() {
    Random random = new Random(1);
    try (Storage<Root> storage = Storage.temporary(Root.class)) {
      byte[] old = {};
      storage.write(
          tx -> {
            tx.root().list().add(new byte[0]);
            tx.root().rows().create(_ -> {});
            putEverywhere(tx.root(), new byte[0]);
          });
      for (int length :
          new int[] {7, 7, 8, 8, 13, 13, 16, 1000, 1000, 9000, 9000, 1 << 20, 1 << 20}) {
        byte[] bytes = new byte[length];
        random.nextBytes(bytes);
        try (WriteTransaction<Root> tx = storage.beginWrite()) {
          putEverywhere(tx.root(), bytes);
        }
        try (ReadTransaction<Root> before = storage.beginRead()) {
          storage.write(tx -> putEverywhere(tx.root(), bytes));
          assertEverywhere(before.root(), old);
        }
        try (ReadTransaction<Root> after = storage.beginRead()) {
          assertEverywhere(after.root(), bytes);
        }
        storage.check().orThrow();
        old = bytes;
      }
    }
  }

  private static void putEverywhere(Root root, byte[] bytes) {
    root.field(bytes);
    root.dict().put(1, bytes);
    root.sorted().put(1, bytes);
    root.list().set(0, bytes);
    root.rows().iterator().next().bytes(bytes);
  }

  private static void assertEverywhere(Root root, byte[] bytes) {
    Row row = root.rows().where(Row::bytes).is(bytes).first().orElseThrow();
    List<byte[]> found =
        List.of(
            root.field(),
            root.dict().get(1),
            root.sorted().get(1),
            root.list().get(0),
            row.bytes());
    assertThat(found).allSatisfy(stored -> assertThat(stored).isEqualTo(bytes));
  }

  @Test
  void aCommitWritesOnePageOfDataAndItsLeaf() {
    List<String> calls = new ArrayList<>();
    try (Storage<Root> storage =
        WatchedDisks.builder(folder.resolve("store"), calls::add)
            .durability(Durability.RELAXED)
            .open(Root.class)) {
      for (int i = 0; i < 10; i++) {
        byte[] bytes = new byte[1000];
        bytes[999] = (byte) i;
        calls.clear();
        storage.write(tx -> tx.root().dict().put(1, bytes));
      }
      assertThat(calls)
          .as("two pages and the record")
          .filteredOn(call -> call.startsWith("write"))
          .hasSize(3);
    }
  }
}
