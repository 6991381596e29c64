package ptypes.collections.buffer;

import static java.lang.foreign.ValueLayout.JAVA_DOUBLE;
import static java.lang.foreign.ValueLayout.JAVA_INT;
import static java.lang.foreign.ValueLayout.JAVA_LONG;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.lang.foreign.MemorySegment;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;
import ptypes.api.DynamicStructure;
import ptypes.api.Field;
import ptypes.api.ReadTransaction;
import ptypes.api.Schema;
import ptypes.api.SchemaException;
import ptypes.api.Storage;
import ptypes.api.Structure;
import ptypes.api.Type;
import ptypes.api.WriteTransaction;
import ptypes.api.spi.Container;
import ptypes.api.spi.Memory;
import ptypes.collections.Buffer;
import ptypes.collections.support.TestStore;

class BufferTest {
  interface Root extends Structure {
    Buffer<Boolean> booleans();

    Buffer<Byte> bytes();

    Buffer<Short> shorts();

    Buffer<Character> chars();

    Buffer<Integer> ints();

    Buffer<Long> longs();

    Buffer<Float> floats();

    Buffer<Double> doubles();
  }

  @RegisterExtension final TestStore<Root> store = new TestStore<>(Root.class);

  private static List<Buffer<?>> all(Root root) {
    return List.of(
        root.booleans(),
        root.bytes(),
        root.shorts(),
        root.chars(),
        root.ints(),
        root.longs(),
        root.floats(),
        root.doubles());
  }

  private void storeInts(int... values) {
    store.write(
        root -> {
          root.ints().resize(values.length);
          root.ints().write(0, MemorySegment.ofArray(values));
        });
  }

  private int[] storedInts() {
    return store.get(root -> root.ints().view().toArray(JAVA_INT));
  }

  @Test
  void startsEmpty() {
    store.read(
        root -> {
          assertThat(root.doubles().shape()).containsExactly(0);
          assertThat(root.doubles().view().toArray(JAVA_DOUBLE)).isEmpty();
          assertThat(root.doubles().elementType()).isEqualTo(Double.class);
          assertThat(root.doubles()).hasToString("Buffer<Double>[0]");
        });
  }

  @Test
  void holdsEveryPrimitive() {
    store.write(
        root -> {
          all(root).forEach(buffer -> buffer.reshape(3));
          root.booleans().setBoolean(1, true);
          root.bytes().setByte(1, (byte) -2);
          root.shorts().setShort(1, (short) -3);
          root.chars().setChar(1, '\uffff');
          root.ints().setInt(1, -5);
          root.longs().setLong(1, Long.MIN_VALUE);
          root.floats().setFloat(1, -0.0f);
          root.doubles().set(1, Math.PI);
          root.doubles().setDouble(2, Double.NaN);
        });
    store.compact();
    store.read(
        root -> {
          List<Object> expected =
              List.of(true, (byte) -2, (short) -3, '\uffff', -5, Long.MIN_VALUE, -0.0f, Math.PI);
          assertThat(all(root).stream().<Object>map(buffer -> buffer.get(1))).isEqualTo(expected);
          assertThat(
                  List.<Object>of(
                      root.booleans().getBoolean(1),
                      root.bytes().getByte(1),
                      root.shorts().getShort(1),
                      root.chars().getChar(1),
                      root.ints().getInt(1),
                      root.longs().getLong(1),
                      root.floats().getFloat(1),
                      root.doubles().getDouble(1)))
              .isEqualTo(expected);
          assertThat(all(root))
              .map(buffer -> (int) buffer.view().byteSize())
              .containsExactly(3, 3, 6, 6, 12, 24, 12, 24);
          assertThat(root.doubles().getDouble(2)).isNaN();
        });
  }

  @Test
  void isRowMajor() {
    storeInts(IntStream.range(0, 24).toArray());
    store.write(
        root -> {
          Buffer<Integer> ints = root.ints();
          ints.reshape(2, 3, 4);
          assertThat(ints.getInt(ints.index(1, 2, 1))).isEqualTo(21);
          assertThatThrownBy(() -> ints.index(0, 3, 0))
              .isInstanceOf(IndexOutOfBoundsException.class)
              .hasMessage("[0, 3, 0] lies outside a Buffer<Integer>[2, 3, 4]");
          assertThatThrownBy(() -> ints.index(0, 0)).isInstanceOf(IllegalArgumentException.class);
        });
  }

  @Test
  void mistakesChangeNothing() {
    storeInts(1, 2, 3);
    store.write(
        root -> {
          Buffer<Integer> ints = root.ints();
          for (long[] shape : new long[][] {{}, {-1, -3}, {1L << 31, 1L << 31}, new long[17]}) {
            assertThatThrownBy(() -> ints.resize(shape))
                .isInstanceOf(IllegalArgumentException.class);
          }
          assertThatThrownBy(() -> ints.reshape(2)).hasMessageContaining("Use resize");
          assertThatThrownBy(() -> ints.setInt(3, 0)).isInstanceOf(IndexOutOfBoundsException.class);
          assertThatThrownBy(() -> ints.getInt(-1)).isInstanceOf(IndexOutOfBoundsException.class);
          assertThatThrownBy(() -> ints.set(0, null)).isInstanceOf(NullPointerException.class);
          assertThatThrownBy(() -> ints.setFloat(0, 1))
              .isInstanceOf(ClassCastException.class)
              .hasMessage("A Buffer<Integer> does not hold floats");
          assertThatThrownBy(() -> ints.write(0, MemorySegment.ofArray(new float[1])))
              .isInstanceOf(ClassCastException.class);
          assertThatThrownBy(() -> ints.write(0, MemorySegment.ofArray(new byte[5])))
              .isInstanceOf(IllegalArgumentException.class);
          assertThatThrownBy(() -> ints.write(2, MemorySegment.ofArray(new int[2])))
              .isInstanceOf(IndexOutOfBoundsException.class);
          assertThatThrownBy(() -> ints.read(0, ints.view()))
              .isInstanceOf(IllegalArgumentException.class);
        });
    assertThat(storedInts()).containsExactly(1, 2, 3);
  }

  @Test
  void aViewIsTheFileAndEndsWithItsTransaction() {
    storeInts(1, 2, 3);
    MemorySegment view = store.get(root -> root.ints().view());
    assertThat(view.isMapped()).isTrue();
    assertThat(view.isReadOnly()).isTrue();
    assertThatThrownBy(() -> view.get(JAVA_INT, 0)).isInstanceOf(IllegalStateException.class);
  }

  @Test
  void theFirstWriteAndAResizeEndAView() {
    storeInts(1, 2, 3);
    store.write(
        root -> {
          MemorySegment before = root.ints().view();
          root.ints().setInt(0, 7);
          assertThat(before.scope().isAlive()).isFalse();
          MemorySegment after = root.ints().view();
          root.ints().setInt(1, 8);
          assertThat(after.toArray(JAVA_INT)).containsExactly(7, 8, 3);
          root.ints().resize(2);
          assertThat(after.scope().isAlive()).isFalse();
        });
  }

  @Test
  void aReaderKeepsItsView() {
    storeInts(1, 2, 3);
    try (ReadTransaction<Root> tx = store.storage().beginRead()) {
      MemorySegment view = tx.root().ints().view();
      for (int i = 0; i < 20; i++) {
        storeInts(new int[1000 * i]);
      }
      assertThat(view.toArray(JAVA_INT)).containsExactly(1, 2, 3);
    }
  }

  @Test
  void writesFromItsOwnView() {
    int[] model = IntStream.range(0, 5000).toArray();
    storeInts(model);
    store.write(
        root -> {
          for (int i = 0; i < 2; i++) {
            root.ints().write(3, root.ints().view().asSlice(4, 4 * 4000));
            System.arraycopy(model, 1, model, 3, 4000);
          }
        });
    assertThat(storedInts()).isEqualTo(model);
  }

  @Test
  void agreesWithAnArray() {
    Random random = new Random(7);
    int[] committed = {};
    for (int round = 0; round < 40; round++) {
      int[] model = committed.clone();
      try (WriteTransaction<Root> tx = store.storage().beginWrite()) {
        Buffer<Integer> ints = tx.root().ints();
        for (int step = 0; step < 5; step++) {
          if (random.nextInt(4) == 0) {
            model = Arrays.copyOf(model, random.nextInt(1 << random.nextInt(17)));
            ints.resize(model.length);
          }
          int from = random.nextInt(model.length + 1);
          int[] part = random.ints(random.nextInt(model.length - from + 1)).toArray();
          System.arraycopy(part, 0, model, from, part.length);
          ints.write(from, MemorySegment.ofArray(part));
        }
        int[] read = new int[model.length];
        ints.read(0, MemorySegment.ofArray(read));
        assertThat(read).isEqualTo(model);
        if (round % 3 != 1) {
          tx.commit();
          committed = model;
        }
      }
      if (round % 13 == 5) {
        store.compact();
      } else if (round % 7 == 0) {
        store.reopen();
      }
      assertThat(storedInts()).isEqualTo(committed);
    }
  }

  @Test
  void aBackupCanBeViewedAndChangedWithoutClasses(@TempDir Path folder) {
    int[] values = new int[300_000];
    values[299_999] = 5;
    storeInts(values);
    store.storage().backup(folder.resolve("copy"));
    try (Storage<DynamicStructure> copy = Storage.open(folder.resolve("copy"))) {
      copy.write(
          tx -> {
            Buffer<?> ints = (Buffer<?>) tx.root().get("ints");
            assertThat(ints.view().toArray(JAVA_INT)).isEqualTo(values);
            tx.root().set("booleans", new boolean[] {false, true});
            tx.root().set("doubles", new double[] {1.5, 2.5});
            assertThat(((Buffer<?>) tx.root().get("booleans")).get(1)).isEqualTo(true);
            assertThat(((Buffer<?>) tx.root().get("doubles")).getDouble(1)).isEqualTo(2.5);
          });
    }
  }

  @Test
  void holdsOnlyPrimitives() {
    Field field = new Field("f", Type.of("Buffer", Type.of("String")));
    assertThatThrownBy(() -> Schema.builder().structure("Root", field).build("Root"))
        .isInstanceOf(SchemaException.class)
        .hasMessageContaining("String is not the box of a primitive");
  }

  /** The offsets of {@code docs/format/buffers.md}. */
  @Test
  void format() {
    storeInts(10, 11, 12, 13, 14, 15);
    store.write(
        root -> {
          root.ints().reshape(2, 3);
          Memory memory = ((Container) root.ints()).memory();
          long state = ((Container) root.ints()).state();
          long[] words = new long[5];
          memory.read(state + 8, MemorySegment.ofArray(words));
          assertThat(words).containsExactly(6, 2, 2, 3, 0);
          assertThat(memory.getLong(state) % Memory.PAGE_SIZE).isZero();
          assertThat(memory.getInt(memory.getLong(state) + 4 * 5)).isEqualTo(15);
        });
  }

  @Test
  @Tag("soak")
  void isLargerThanAnIntCanCount() {
    long size = (1L << 31) + 12_345;
    long[] marks = {0, Integer.MAX_VALUE, 1L << 31, size - 1};
    store.write(
        root -> {
          root.bytes().reshape(size);
          Arrays.stream(marks)
              .forEach(index -> root.bytes().setByte(index, (byte) (index % 7 + 1)));
        });
    store.compact();
    store.read(
        root -> {
          MemorySegment view = root.bytes().view();
          assertThat(view.byteSize()).isEqualTo(size);
          for (long index : marks) {
            assertThat(view.asSlice(index, 1).asByteBuffer().get())
                .isEqualTo((byte) (index % 7 + 1));
            assertThat(root.bytes().getByte(index)).isEqualTo((byte) (index % 7 + 1));
          }
          assertThat(view.get(JAVA_LONG, 1L << 30)).isZero();
        });
  }
}
