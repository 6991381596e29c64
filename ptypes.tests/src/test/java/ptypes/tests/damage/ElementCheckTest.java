package ptypes.tests.damage;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.time.LocalDate;
import java.util.function.Consumer;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import ptypes.api.Durability;
import ptypes.api.Storage;
import ptypes.api.Structure;
import ptypes.api.spi.Container;
import ptypes.api.spi.Memory;
import ptypes.collections.Dict;
import ptypes.collections.PList;
import ptypes.collections.SortedDict;
import ptypes.collections.graph.Graph;

/** A check decodes every element, also those that own nothing. */
class ElementCheckTest {
  private static final LocalDate DAY = LocalDate.ofEpochDay(0x12_3456_789AL);

  record Stay(int nights, LocalDate from) {}

  interface Root extends Structure {
    PList<LocalDate> list();

    PList<Stay> records();

    Dict<Long, LocalDate> dict();

    SortedDict<Long, LocalDate> sorted();

    Graph<Long, Long, LocalDate> graph();

    PList<Boolean> flags();

    PList<String> texts();
  }

  @SuppressWarnings("ImmutableEnumChecker") // The lambdas hold nothing.
  enum Place {
    LIST(root -> root.list().add(DAY)),
    RECORD(root -> root.records().add(new Stay(1, DAY))),
    DICT(root -> root.dict().put(1L, DAY)),
    SORTED(root -> root.sorted().put(1L, DAY)),
    GRAPH(root -> root.graph().connect(1L, 1L, 2L, DAY)),
    BOOLEAN(root -> root.flags().add(true)),
    STRING(root -> root.texts().add("a"));

    private final Consumer<Root> fill;

    Place(Consumer<Root> fill) {
      this.fill = fill;
    }
  }

  @ParameterizedTest
  @EnumSource
  void anElementThatIsNoValueIsFound(Place place, @TempDir Path folder) {
    try (Storage<Root> storage =
        Storage.builder(folder.resolve("s")).durability(Durability.RELAXED).open(Root.class)) {
      storage.write(tx -> place.fill.accept(tx.root()));
      storage.check().orThrow();
      storage.write(tx -> damage(place, tx.root()));
      assertThat(storage.check().problems())
          .singleElement()
          .asString()
          .containsPattern("LocalDate is out of range|boolean is neither|its one encoding");
    }
  }

  private static void damage(Place place, Root root) {
    Container list = (Container) (place == Place.BOOLEAN ? root.flags() : root.texts());
    Memory memory = list.memory();
    switch (place) {
      case BOOLEAN -> memory.putByte(memory.getLong(list.state()), (byte) 2);
      case STRING -> memory.putByte(memory.getLong(list.state()) + 2, (byte) 'b');
      default -> {
        for (long at = Memory.PAGE_SIZE; at + Long.BYTES <= memory.limit(); at++) {
          if (memory.getLong(at) == DAY.toEpochDay()) {
            memory.putLong(at, Long.MAX_VALUE);
          }
        }
      }
    }
  }
}
