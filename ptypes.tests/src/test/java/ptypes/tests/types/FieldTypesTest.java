package ptypes.tests.types;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.entry;
import static ptypes.tests.support.Sandbox.inspect;

import java.lang.reflect.Method;
import java.math.BigDecimal;
import java.time.DayOfWeek;
import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import ptypes.api.Field;
import ptypes.api.Storage;
import ptypes.api.Structure;
import ptypes.api.TypeToken;
import ptypes.api.WriteTransaction;
import ptypes.collections.Dict;
import ptypes.collections.PList;
import ptypes.collections.PSet;
import ptypes.tests.support.Sandbox;

class FieldTypesTest {
  @RegisterExtension final Sandbox sandbox = new Sandbox();

  enum Rank {
    CADET,
    COMMANDER {
      @Override
      public String toString() {
        return "a constant with a body";
      }
    }
  }

  record Point(int x, double y) {}

  record Nothing() {}

  record Sighting(String place, Point at, Rank rank, Long count, Values of) {}

  interface Values extends Structure {
    boolean z();

    void z(boolean value);

    byte b();

    void b(byte value);

    short s();

    void s(short value);

    char c();

    void c(char value);

    int i();

    void i(int value);

    long j();

    void j(long value);

    float f();

    void f(float value);

    double d();

    void d(double value);

    Boolean boxZ();

    void boxZ(Boolean value);

    Byte boxB();

    void boxB(Byte value);

    Short boxS();

    void boxS(Short value);

    Character boxC();

    void boxC(Character value);

    Integer boxI();

    void boxI(Integer value);

    Long boxJ();

    void boxJ(Long value);

    Float boxF();

    void boxF(Float value);

    Double boxD();

    void boxD(Double value);

    String text();

    void text(String value);

    byte[] bytes();

    void bytes(byte[] value);

    Instant instant();

    void instant(Instant value);

    LocalDate date();

    void date(LocalDate value);

    UUID uuid();

    void uuid(UUID value);

    BigDecimal decimal();

    void decimal(BigDecimal value);

    Rank rank();

    void rank(Rank value);

    DayOfWeek day();

    void day(DayOfWeek value);

    Point point();

    void point(Point value);

    Nothing nothing();

    void nothing(Nothing value);
  }

  interface Root extends Structure {
    Root next();

    void next(Root next);

    Dict<Sighting, Rank> sightings();

    PSet<Root> members();

    Map<String, List<Set<Integer>>> nested();

    void nested(Map<String, List<Set<Integer>>> nested);

    List<String> one();

    void one(List<String> one);

    PList<String> other();

    void other(PList<String> other);
  }

  /** The first value of each field is its default. */
  private static Map<String, List<Object>> samples() {
    Map<String, List<Object>> all = new LinkedHashMap<>();
    all.put("z", List.of(false, true));
    all.put("b", List.of((byte) 0, Byte.MIN_VALUE, Byte.MAX_VALUE));
    all.put("s", List.of((short) 0, Short.MIN_VALUE, Short.MAX_VALUE));
    all.put("c", List.of('\0', Character.MAX_VALUE, '\uD800'));
    all.put("i", List.of(0, Integer.MIN_VALUE, Integer.MAX_VALUE));
    all.put("j", List.of(0L, Long.MIN_VALUE, Long.MAX_VALUE));
    all.put("f", List.of(0f, -0f, Float.NaN, Float.MIN_VALUE));
    all.put("d", List.of(0d, -0d, Double.NaN, Double.NEGATIVE_INFINITY));
    for (String primitive : List.copyOf(all.keySet())) {
      all.put(
          "box" + Character.toUpperCase(primitive.charAt(0)),
          nullAnd(all.get(primitive).toArray()));
    }
    all.put("text", nullAnd("", "longer than a word"));
    all.put("bytes", nullAnd(new byte[0], new byte[9]));
    all.put("instant", nullAnd(Instant.EPOCH, Instant.MIN, Instant.MAX));
    all.put("date", nullAnd(LocalDate.EPOCH, LocalDate.MIN, LocalDate.MAX));
    all.put("uuid", nullAnd(new UUID(0, 0), new UUID(-1, 1)));
    all.put(
        "decimal",
        nullAnd(
            BigDecimal.ZERO,
            new BigDecimal("1.50"),
            new BigDecimal("-1E+999"),
            BigDecimal.TEN.pow(900)));
    all.put("rank", nullAnd(Rank.CADET, Rank.COMMANDER));
    all.put("day", nullAnd(DayOfWeek.SUNDAY));
    all.put("point", nullAnd(new Point(0, 0), new Point(-1, Double.NaN)));
    all.put("nothing", nullAnd(new Nothing()));
    return all;
  }

  private static List<Object> nullAnd(Object... values) {
    return Stream.concat(Stream.of((Object) null), Stream.of(values)).toList();
  }

  @Test
  void everyFieldStartsAtItsDefaultAndKeepsItsExtremes() throws ReflectiveOperationException {
    Map<String, List<Object>> samples = samples();
    assertThat(sandbox.open(Values.class).schema().fields("Values"))
        .extracting(Field::name)
        .containsExactlyElementsOf(samples.keySet());
    for (int round = 0; round < 6; round++) {
      try (WriteTransaction<Values> tx = sandbox.open(Values.class).beginWrite()) {
        for (var field : samples.entrySet()) {
          List<Object> values = field.getValue();
          Method getter = Values.class.getMethod(field.getKey());
          assertThat(getter.invoke(tx.root()))
              .as(field.getKey())
              .isEqualTo(values.get(round % values.size()));
          Values.class
              .getMethod(field.getKey(), getter.getReturnType())
              .invoke(tx.root(), values.get((round + 1) % values.size()));
        }
        tx.commit();
      }
      if (round % 2 == 1) {
        sandbox.compact();
      }
    }
  }

  @Test
  void recordsAreKeysByContentAndKeepTheirStructuresAlive() {
    Sighting sparse = new Sighting(null, null, null, null, null);
    Storage<Root> storage = sandbox.open(Root.class);
    storage.write(
        tx -> {
          Values seen = tx.create(Values.class, values -> values.i(7));
          tx.root()
              .sightings()
              .put(new Sighting("Montego Bay", new Point(1, 2), Rank.CADET, 0L, seen), Rank.CADET);
          tx.root().sightings().put(sparse, Rank.COMMANDER);
        });
    storage.collectGarbage();
    sandbox.compact();
    inspect(
        sandbox.open(Root.class),
        root -> {
          Sighting full =
              root.sightings().keySet().stream()
                  .filter(key -> key.of() != null)
                  .findAny()
                  .orElseThrow();
          assertThat(full.of().i()).isEqualTo(7);
          assertThat(root.sightings())
              .containsOnly(
                  entry(sparse, Rank.COMMANDER),
                  entry(
                      new Sighting("Montego Bay", new Point(1, 2), Rank.CADET, 0L, full.of()),
                      Rank.CADET));
          assertThat(root.sightings().get(full)).isEqualTo(Rank.CADET);
        });
  }

  @Test
  void referencesFormCyclesAndAreKeysByIdentity() {
    sandbox
        .open(Root.class)
        .write(
            tx -> {
              Root other = tx.create(Root.class, created -> created.next(tx.root()));
              tx.root().next(other);
              tx.root().members().addAll(List.of(tx.root(), other, tx.root().next()));
            });
    sandbox.compact();
    inspect(
        sandbox.open(Root.class),
        root -> {
          assertThat(root.next()).isNotEqualTo(root);
          assertThat(root.next().next()).isEqualTo(root).hasSameHashCodeAs(root);
          assertThat(root.members().size()).isEqualTo(2);
          assertThat(root.members().containsAll(List.of(root, root.next()))).isTrue();
        });
  }

  @Test
  void plainCollectionsAreCopiedAtEveryDepth() {
    List<Set<Integer>> plain = new ArrayList<>(List.of(Set.of(1, 2), Set.of()));
    sandbox
        .open(Root.class)
        .write(
            tx -> {
              tx.root().nested(Map.of("a", plain));
              plain.clear();
              tx.root().nested().get("a").get(1).add(3);
              tx.root().nested().get("a").add(tx.create(new TypeToken<PSet<Integer>>() {}));
            });
    sandbox.compact();
    inspect(
        sandbox.open(Root.class),
        root ->
            assertThat(root.nested())
                .isEqualTo(Map.of("a", List.of(Set.of(1, 2), Set.of(3), Set.of()))));
  }

  @Test
  void storedCollectionsAreSharedEvenAfterCompaction() {
    sandbox.open(Root.class).write(tx -> tx.root().one(tx.root().other()));
    sandbox.compact();
    sandbox
        .open(Root.class)
        .write(
            tx -> {
              tx.root().one().addAll(List.of("a", "b"));
              assertThat(tx.root().other()).containsExactly("a", "b");
              tx.root().one(tx.root().other().subList(1, 2));
              tx.root().other().clear();
              assertThat(tx.root().one()).containsExactly("b");
            });
  }
}
