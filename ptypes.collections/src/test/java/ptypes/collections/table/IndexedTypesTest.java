package ptypes.collections.table;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.math.BigDecimal;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import ptypes.api.Indexed;
import ptypes.api.Structure;
import ptypes.collections.Query;
import ptypes.collections.Table;
import ptypes.collections.support.TestStore;

/** The types that H2 has no like of: an index of them finds what a scan finds. */
class IndexedTypesTest {
  @SuppressWarnings("ArrayRecordComponent") // The store compares it by content.
  record Tag(Row owner, byte[] code) {}

  record Email(String value) {
    Email {
      value = value.toLowerCase(Locale.ROOT);
    }
  }

  interface Fields {
    double real();

    void real(double real);

    Float single();

    void single(Float single);

    char letter();

    void letter(char letter);

    BigDecimal price();

    void price(BigDecimal price);

    Tag tag();

    void tag(Tag tag);

    Email email();

    void email(Email email);
  }

  interface Row extends Fields, Structure {}

  @Indexed("real")
  @Indexed("single")
  @Indexed("letter")
  @Indexed("price")
  @Indexed("tag")
  @Indexed("email")
  interface IndexedRow extends Row {}

  interface Root extends Structure {
    Table<IndexedRow> rows();

    Table<Row> plain();
  }

  @RegisterExtension final TestStore<Root> store = new TestStore<>(Root.class);

  /** Stores each value, a hundred times over, and finds it and its place in the order. */
  private <V> void verify(Function<Row, V> getter, BiConsumer<Row, V> setter, List<V> rising) {
    store.write(
        root -> {
          for (int i = 0; i < 100; i++) {
            for (V value : rising.reversed()) {
              root.rows().create(row -> setter.accept(row, value));
              root.plain().create(row -> setter.accept(row, value));
            }
          }
        });
    store.compact();
    store.read(
        root -> {
          assertThat(root.rows().orderBy(getter).explain()).startsWith("index");
          for (Table<? extends Row> table : List.of(root.rows(), root.plain())) {
            for (int i = 0; i < rising.size(); i++) {
              assertThat(table.where(getter).is(rising.get(i)).count()).isEqualTo(100);
              assertThat(table.where(getter).lessThan(rising.get(i)).count()).isEqualTo(100L * i);
            }
          }
        });
  }

  @Test
  void doubles() {
    verify(
        Row::real,
        Row::real,
        List.of(
            Double.NEGATIVE_INFINITY,
            -2.0,
            -1.0,
            -0.0,
            0.0,
            Double.MIN_VALUE,
            Double.POSITIVE_INFINITY,
            Double.NaN));
  }

  @Test
  void floats() {
    verify(Row::single, Row::single, List.of(-1.5f, -0.0f, 0.0f, 0.1f, Float.NaN));
  }

  @Test
  void chars() {
    verify(Row::letter, Row::letter, List.of('\0', 'a', '\u8000', '\uffff'));
  }

  @Test
  void records() {
    verify(
        Row::email,
        Row::email,
        Stream.of("", "Ann", "bob at a longer address").map(Email::new).toList());
  }

  @Test
  void decimalsAreTheSameWhateverTheirScale() {
    store.write(
        root -> {
          Stream.of("1.0", "1.00", "1.01")
              .forEach(text -> root.rows().create(row -> row.price(new BigDecimal(text))));
          assertThat(root.rows().where(Row::price).is(BigDecimal.ONE).count()).isEqualTo(2);
          assertThat(root.rows().groupBy(Row::price, Query::count)).hasToString("{1.0=2, 1.01=1}");
        });
  }

  @Test
  void aFunctionThatPassesNullOnIsNotTakenForItsField() {
    List<Function<Row, ?>> functions =
        List.of(
            row -> Optional.ofNullable(row.price()).map(BigDecimal::negate).orElse(null),
            row -> Optional.ofNullable(row.tag()).map(Tag::owner).orElse(null),
            row -> Optional.ofNullable(row.email()).map(it -> new Email(it.value())).orElse(null));
    store.read(
        root ->
            functions.forEach(
                function ->
                    assertThatThrownBy(() -> root.rows().groupBy(function, Query::count))
                        .hasMessageContaining("it returns something else")));
  }

  @Test
  void aRecordWithoutAnOrderIsFoundButHasNoRanges() {
    store.write(
        root -> {
          for (int i = 0; i < 600; i++) {
            Row owner = root.plain().create(_ -> {});
            root.rows().create(row -> row.tag(new Tag(owner, new byte[20])));
          }
        });
    store.compact();
    store.read(
        root -> {
          for (Row owner : root.plain()) {
            byte[] code = new byte[20];
            Query<IndexedRow> tagged = root.rows().where(Row::tag).is(new Tag(owner, code));
            code[0] = 1;
            assertThat(tagged).singleElement().matches(row -> row.tag().owner().equals(owner));
          }
          assertThatThrownBy(() -> root.rows().orderBy(Row::tag)).hasMessageContaining("no order");
        });
  }
}
