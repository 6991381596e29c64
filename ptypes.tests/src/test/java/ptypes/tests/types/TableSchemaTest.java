package ptypes.tests.types;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import ptypes.api.Field;
import ptypes.api.Id;
import ptypes.api.Indexed;
import ptypes.api.OnDelete;
import ptypes.api.RenamedFrom;
import ptypes.api.Schema;
import ptypes.api.SchemaException;
import ptypes.api.StoredName;
import ptypes.api.Structure;
import ptypes.api.Type;
import ptypes.api.Unique;
import ptypes.collections.PList;
import ptypes.tests.support.Formats;
import ptypes.tests.support.Sandbox;

/** What cannot be an index or a table is refused, and the names of both stay free for programs. */
@SuppressWarnings("SameNameButDifferent") // Versions of one program share their names.
class TableSchemaTest {
  @RegisterExtension final Sandbox sandbox = new Sandbox();

  interface OnACollection extends Structure {
    @Indexed
    PList<String> tags();
  }

  interface OnASetter extends Structure {
    int age();

    @Indexed
    void age(int age);
  }

  interface OnADefaultMethod extends Structure {
    @Unique
    default int age() {
      return 0;
    }
  }

  record Point(@Indexed int x) {}

  interface InARecord extends Structure {
    Point point();
  }

  @Indexed({"age", "height"})
  interface OfNoField extends Structure {
    int age();
  }

  @Unique
  interface OfNothing extends Structure {}

  interface TextId extends Structure {
    @Id
    String id();
  }

  interface TwoIds extends Structure {
    @Id
    long one();

    @Id
    long other();
  }

  interface CascadeOfANumber extends Structure {
    @Indexed(onDelete = OnDelete.CASCADE)
    int age();
  }

  @Indexed(
      value = {"next", "age"},
      onDelete = OnDelete.SET_NULL)
  interface TwoRules extends Structure {
    @Indexed(onDelete = OnDelete.CASCADE)
    TwoRules next();

    int age();
  }

  @Indexed(value = "next", onDelete = OnDelete.SET_NULL)
  interface TwoRulesOfOneIndex extends Structure {
    @Indexed(onDelete = OnDelete.CASCADE)
    TwoRulesOfOneIndex next();
  }

  static Stream<Arguments> mistakes() {
    return Stream.of(
        Arguments.of(OnACollection.class, "a collection is no single value"),
        Arguments.of(OnASetter.class, "age(int) cannot have an index"),
        Arguments.of(OnADefaultMethod.class, "age() cannot have an index"),
        Arguments.of(InARecord.class, "x() cannot have an index"),
        Arguments.of(OfNoField.class, "OfNoField has no field height"),
        Arguments.of(OfNothing.class, "must name its fields"),
        Arguments.of(TextId.class, "an id is one field of the type long"),
        Arguments.of(TwoIds.class, "contradicts the id index TwoIds(one)"),
        Arguments.of(CascadeOfANumber.class, "age is no reference"),
        Arguments.of(TwoRulesOfOneIndex.class, "contradicts the index TwoRulesOfOneIndex(next)"),
        Arguments.of(TwoRules.class, "contradicts the index TwoRules(next) on delete cascade"));
  }

  @ParameterizedTest
  @MethodSource("mistakes")
  void aMistakeIsNamedAndLeavesNoFile(Class<? extends Structure> root, String message) {
    assertThatThrownBy(() -> sandbox.open(root))
        .isInstanceOf(SchemaException.class)
        .hasMessageContaining(message);
    assertThat(sandbox.path()).doesNotExist();
  }

  @Test
  void rowsAreStructures() {
    Schema.Builder numbers =
        Schema.builder().structure("Root", new Field("rows", Type.of("Table", Type.of("Long"))));
    assertThatThrownBy(() -> numbers.build("Root"))
        .hasMessageContaining("its rows must be structures");
  }

  interface Old {
    record Index(int value) {}

    interface Table extends Structure {
      Index index();

      void index(Index index);
    }

    interface Root extends Structure {
      PList<Table> tables();
    }
  }

  interface New {
    @RenamedFrom("Table")
    interface DiningTable extends Structure {
      @Unique
      Old.Index index();
    }

    interface Root extends Structure {
      PList<DiningTable> tables();

      ptypes.collections.Table<DiningTable> free();
    }

    @StoredName("Root")
    interface Forgetful extends Structure {
      ptypes.collections.Table<Forgetful> others();
    }
  }

  @Test
  void aProgramsOwnTableAndIndexStayItsOwnUntilItRenamesThem() throws IOException {
    sandbox.open(Old.Root.class).close();
    Formats.set(sandbox.path(), 1);
    sandbox
        .open(Old.Root.class)
        .write(
            tx ->
                tx.root()
                    .tables()
                    .add(tx.create(Old.Table.class, it -> it.index(new Old.Index(7)))));
    sandbox.open().migrate(m -> m.addField("Table", new Field("next", Type.of("Table"))));
    assertThat(Formats.of(sandbox.path())).isEqualTo(1);
    assertThatThrownBy(() -> sandbox.open(New.Forgetful.class))
        .hasMessageContaining("To use a container of that name, rename yours");

    sandbox
        .open(New.Root.class)
        .write(
            tx -> {
              tx.root().free().addAll(tx.root().tables());
              assertThat(
                      tx.root().free().where(New.DiningTable::index).is(new Old.Index(7)).count())
                  .isEqualTo(1);
            });
  }

  sealed interface Shape extends Structure {
    @Indexed
    int sides();

    void sides(int sides);
  }

  non-sealed interface Square extends Shape {}

  interface Drawing extends Structure {
    ptypes.collections.Table<Shape> shapes();
  }

  @Test
  void rowsOfASealedTypeAreAddedAsItsSubtypes() {
    sandbox
        .open(Drawing.class)
        .write(
            tx -> {
              ptypes.collections.Table<Shape> shapes = tx.root().shapes();
              assertThatThrownBy(() -> shapes.create(_ -> {})).hasMessageContaining("is sealed");
              shapes.add(tx.create(Square.class, square -> square.sides(4)));
              assertThat(shapes.where(Shape::sides).is(4))
                  .singleElement()
                  .isInstanceOf(Square.class);
            });
  }
}
