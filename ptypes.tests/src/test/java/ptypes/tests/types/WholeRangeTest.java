package ptypes.tests.types;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static ptypes.tests.support.Sandbox.inspect;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.net.URI;
import java.time.LocalDateTime;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import ptypes.api.DynamicStructure;
import ptypes.api.Field;
import ptypes.api.Index;
import ptypes.api.Indexed;
import ptypes.api.Schema;
import ptypes.api.Storage;
import ptypes.api.Structure;
import ptypes.api.Type;
import ptypes.collections.DuplicateKeyException;
import ptypes.collections.FieldPath;
import ptypes.collections.Table;
import ptypes.tests.support.Sandbox;

/** Each type of format 2 in every place where a value can stand, against {@code java.util}. */
class WholeRangeTest {
  private static final FieldPath<Object> VALUE = FieldPath.field("value");
  private static final FieldPath<Object> COPY = FieldPath.field("copy");

  @RegisterExtension final Sandbox sandbox = new Sandbox();

  static Stream<Specimens> specimens() {
    return Stream.concat(Specimens.simple(), Specimens.composite());
  }

  private static Schema schemaFor(Specimens specimens) {
    Type type = specimens.type();
    return Specimens.definitions()
        .structure("Row", new Field("value", type), new Field("copy", type))
        .index(Index.unique("Row", "value"))
        .structure(
            "Root",
            new Field("unset", type),
            new Field("list", Type.of("PList", type)),
            new Field("dict", Type.of("Dict", type, type)),
            new Field("set", Type.of(specimens.order() == null ? "PSet" : "PSortedSet", type)),
            new Field("rows", Type.of("Table", Type.of("Row"))))
        .build("Root");
  }

  @SuppressWarnings({"unchecked", "TypeParameterUnusedInFormals"}) // As the schema says.
  private static <T> T get(DynamicStructure root, String field) {
    return (T) root.get(field);
  }

  private static void fill(DynamicStructure root, List<Object> values) {
    root.set("list", values);
    root.set("set", new HashSet<>(values));
    Map<Object, Object> dict = get(root, "dict");
    Table<DynamicStructure> rows = get(root, "rows");
    for (Object value : values) {
      dict.put(value, values.getFirst());
      dict.put(value, value);
      rows.create(row -> row.set("value", value)).set("copy", value);
      assertThatThrownBy(() -> rows.create(row -> row.set("value", value)))
          .isInstanceOf(DuplicateKeyException.class);
    }
  }

  private static void verify(DynamicStructure root, Specimens specimens) {
    List<Object> values = specimens.values();
    List<Object> list = get(root, "list");
    Map<Object, Object> dict = get(root, "dict");
    Set<Object> set = get(root, "set");
    Table<DynamicStructure> rows = get(root, "rows");
    assertThat(root.get("unset")).isNull();
    assertThat(list.toArray()).isEqualTo(values.toArray());
    assertThat(List.of(dict.size(), set.size(), rows.size())).containsOnly(values.size());
    for (int i = 0; i < values.size(); i++) {
      Object value = values.get(i);
      assertThat(list.indexOf(value)).isEqualTo(i);
      assertThat(dict.get(value)).isEqualTo(value);
      assertThat(set.contains(value)).isTrue();
      for (FieldPath<Object> field : List.of(VALUE, COPY)) {
        assertThat(rows.where(field).is(value).toList().stream().map(VALUE).toArray())
            .isEqualTo(new Object[] {value});
      }
    }
    if (specimens.order() == null) {
      assertThatThrownBy(() -> rows.orderBy(VALUE)).hasMessageContaining("has no order");
      return;
    }
    Object[] sorted = values.stream().sorted(specimens.order()).toArray();
    assertThat(set.toArray()).isEqualTo(sorted);
    for (FieldPath<Object> field : List.of(VALUE, COPY)) {
      assertThat(rows.where(field).atLeast(sorted[1]).orderBy(field).stream().map(COPY).toArray())
          .isEqualTo(Arrays.copyOfRange(sorted, 1, sorted.length));
    }
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("specimens")
  void isAFieldAnElementAndAKey(Specimens specimens) {
    Storage<DynamicStructure> storage = sandbox.open(schemaFor(specimens));
    storage.write(tx -> fill(tx.root(), specimens.values()));
    storage.collectGarbage();
    storage.check().orThrow();
    inspect(storage, root -> verify(root, specimens));

    storage.migrate(m -> m.convertField("Row", "value", specimens.type(), value -> value));
    sandbox.compact();
    inspect(sandbox.open(), root -> verify(root, specimens));
  }

  @Test
  void equalUrisAreOneKeyAndKeepTheirSpelling() {
    interface Links extends Structure {
      Set<URI> hashed();

      NavigableSet<URI> sorted();
    }
    // URI.compareTo has these three in a cycle.
    List<URI> cycle = Stream.of("x://c", "x://b@a", "x://bb_").map(URI::create).toList();
    URI colon = URI.create("x://a/").relativize(URI.create("x://a/b:c"));
    sandbox
        .open(Links.class)
        .write(
            tx -> {
              for (Set<URI> links : List.of(tx.root().hashed(), tx.root().sorted())) {
                links.add(URI.create("HTTP://Example.org/%7E"));
                assertThat(links.add(URI.create("http://example.ORG/%7e"))).isFalse();
                assertThat(links).hasToString("[HTTP://Example.org/%7E]");
                links.addAll(cycle);
                assertThat(cycle).allMatch(links::contains);
                assertThatThrownBy(() -> links.add(colon)).hasMessageContaining("does not parse");
              }
            });
  }

  @Test
  void anArrayIsCopiedBothWaysAndAllNaNsAreOne() {
    interface Vectors extends Structure {
      float[] vector();

      void vector(float[] vector);

      Set<float[]> seen();
    }
    sandbox
        .open(Vectors.class)
        .write(
            tx -> {
              float[] given = {1, Float.intBitsToFloat(0x7FC0_0001)};
              tx.root().vector(given);
              tx.root().seen().add(given);
              given[0] = 2;
              tx.root().vector()[0] = 3;
              assertThat(tx.root().vector()[0]).isEqualTo(1);
              assertThat(tx.root().seen().contains(new float[] {1, Float.NaN})).isTrue();
            });
  }

  @Test
  void queriesNameTheirFieldsByGettersAndAddUpBigIntegers() {
    interface Job extends Structure {
      @Indexed
      LocalDateTime due();

      void due(LocalDateTime due);

      BigInteger cost();

      void cost(BigInteger cost);
    }
    interface Jobs extends Structure {
      Table<Job> jobs();
    }
    BigInteger huge = BigInteger.TEN.pow(30).add(BigInteger.ONE);
    sandbox
        .open(Jobs.class)
        .write(
            tx -> {
              Table<Job> jobs = tx.root().jobs();
              for (LocalDateTime due : List.of(LocalDateTime.MIN, LocalDateTime.MAX)) {
                jobs.create(job -> job.due(due)).cost(huge);
              }
              assertThat(jobs.where(Job::due).greaterThan(LocalDateTime.MIN).count()).isOne();
              assertThat(jobs.sumDecimal(Job::cost)).isEqualTo(new BigDecimal(huge.shiftLeft(1)));
              assertThatThrownBy(() -> jobs.sum(Job::cost)).hasMessageContaining("overflows");
              assertThatThrownBy(() -> jobs.where(job -> job.due().plusDays(1)))
                  .hasMessageContaining("does not just read a field");
            });
  }
}
