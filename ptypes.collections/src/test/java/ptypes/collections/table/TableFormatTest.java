package ptypes.collections.table;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import ptypes.api.Id;
import ptypes.api.Indexed;
import ptypes.api.Structure;
import ptypes.api.Unique;
import ptypes.api.spi.Container;
import ptypes.api.spi.Memory;
import ptypes.collections.Table;
import ptypes.collections.support.TestStore;

/** The bytes of {@code docs/format/tables.md}. */
class TableFormatTest {
  @Indexed({"weight", "next"})
  interface Row extends Structure {
    @Id
    long id();

    void id(long id);

    float weight();

    void weight(float weight);

    Row next();

    void next(Row next);

    @Unique
    String name();

    void name(String name);
  }

  interface Root extends Structure {
    Table<Row> rows();
  }

  @RegisterExtension final TestStore<Root> store = new TestStore<>(Root.class);

  private Memory memory;

  private long[] words(long address, int count) {
    return LongStream.range(0, count).map(i -> memory.getLong(address + 8 * i)).toArray();
  }

  @Test
  void aTableOfOneRow() {
    store.write(
        root ->
            root.rows()
                .create(
                    row -> {
                      row.id(7);
                      row.weight(-2);
                      row.next(row);
                    }));
    store.read(
        root -> {
          memory = ((Container) root.rows()).memory();
          long state = ((Container) root.rows()).state();
          long directory = memory.getLong(state + 40);
          assertThat(words(state + 24, 4)).containsExactly(1, 7, directory, 3);

          long row = memory.getLong(memory.getLong(state) + 24);
          assertThat(words(memory.getLong(state) + 16, 1)).containsExactly(1);
          assertThat(words(row + 8, 3)).containsExactly(state - 8, 1, 7);

          long[] entries = words(directory, 12);
          assertThat(List.of(entries[0], entries[4], entries[8])).containsExactly(1L, 2L, 3L);
          assertThat(words(entries[1] + 16, 3)).as("id").containsExactly(7, 1, row);

          long name = entries[5] + 64;
          assertThat(words(name, 3)).as("the head and the slot of null").containsOnly(0);
          assertThat(memory.getByte(name + 24)).isZero();
          assertThat(words(name + 25, 2)).containsExactly(1, row);

          long compound = entries[9] + 16;
          assertThat(words(compound, 2))
              .containsExactly(
                  Double.doubleToLongBits(-2) ^ Long.MAX_VALUE, memory.getLong(row) >>> 20);
          assertThat(memory.getByte(compound + 16)).isOne();
          assertThat(words(compound + 17, 2)).containsExactly(1, row);
        });
  }

  @ParameterizedTest
  @CsvSource({
    "row, 8, 0, does not know its place",
    "row, 16, 2, does not know its place",
    "row, 24, 2, id index Row(id) disagrees with a row",
    "row, 32, 1, 'index Row(weight, next) disagrees with a row'",
    "state, 24, 0, a number that it never gave",
    "state, 32, 0, an id that was never given",
    "state, 48, 2, 'lacks the index Row(weight, next)'"
  })
  void theCheckFinds(String base, int offset, int value, String problem) {
    store.expectDamage();
    store.write(
        root -> {
          root.rows().create(_ -> {});
          memory = ((Container) root.rows()).memory();
          long state = ((Container) root.rows()).state();
          long row = memory.getLong(memory.getLong(state) + 24);
          memory.putInt((base.equals("row") ? row : state) + offset, value);
        });
    assertThat(store.storage().check().problems()).anyMatch(line -> line.contains(problem));
  }
}
