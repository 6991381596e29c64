package ptypes.tests.format;

import static org.assertj.core.api.Assertions.assertThat;

import java.lang.foreign.ValueLayout;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.time.Instant;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.UUID;
import java.util.stream.IntStream;
import ptypes.api.DynamicStructure;
import ptypes.api.Field;
import ptypes.api.ReadTransaction;
import ptypes.api.Schema;
import ptypes.api.Storage;
import ptypes.api.Type;
import ptypes.api.WriteTransaction;
import ptypes.collections.PList;
import ptypes.tests.format.Format1.Card;
import ptypes.tests.format.Format1.Person;
import ptypes.tests.format.Format1.Root;
import ptypes.tests.format.Format1.Spy;
import ptypes.tests.format.Format1.Suit;
import ptypes.tests.format.Format1.Values;

/** What the format-1 fixture holds: how it was written, and how it must read. */
final class Format1Contents {
  /** Enough for every container to outgrow its first page. */
  private static final int MANY = 1500;

  private static final List<String> TEXTS =
      List.of(
          "", "inline", "in a block, é", "Ян", "\0\uD800😀 wide", "shared", "ab".repeat(600_000));
  private static final List<byte[]> ARRAYS =
      List.of(new byte[0], new byte[] {-1, 2}, new byte[] {1, 2, 3, 4, 5, 6, 7, 8, -9});

  private Format1Contents() {}

  static Storage<Root> open(Path path) {
    return Storage.builder(path)
        .types(Spy.class)
        .migration("name people", m -> m.renameField("Person", "title", "name"))
        .open(Root.class);
  }

  static Values values(int n) {
    return new Values(
        n % 2 == 0,
        (byte) -n,
        (short) (n * 300),
        (char) (0xFF00 + n),
        -n,
        Long.MIN_VALUE + n,
        n / 4f,
        -n / 8d,
        n % 3 == 0 ? null : Long.valueOf(n),
        TEXTS.get(n % 6),
        Instant.ofEpochSecond(-n, n),
        LocalDate.of(1962, 10, 5).plusDays(n),
        new UUID(-n, n),
        new BigDecimal("-12345678901234567890.10").movePointLeft(n),
        new Card(List.of(Suit.values()).get(n % 3), n, n % 2 == 0 ? null : "odd"));
  }

  /** Writes the store, by way of an older schema so that it holds outdated and moved objects. */
  static void write(Path path) {
    Schema older =
        Schema.builder()
            .structure(
                "Person", new Field("title", Type.of("String")), new Field("age", Type.of("int")))
            .container("People", Type.of("PList", Type.of("Person")))
            .structure("Root", new Field("people", Type.of("People")))
            .build("Root");
    try (Storage<DynamicStructure> storage = Storage.builder(path).open(older)) {
      storage.write(
          tx -> {
            for (String name : List.of("Outdated Olga", "Moved Max")) {
              DynamicStructure person = tx.create("Person");
              person.set("title", name);
              person.set("age", name.length());
              @SuppressWarnings("unchecked") // The schema above says so.
              List<Object> people = (List<Object>) tx.root().get("people");
              people.add(person);
            }
          });
    }
    try (Storage<Root> storage = open(path)) {
      storage.write(Format1Contents::fill);
    }
  }

  private static void fill(WriteTransaction<Root> tx) {
    Root root = tx.root();
    tx.intern("shared");
    tx.intern("inline");
    root.values(values(1));
    root.texts().addAll(TEXTS);
    root.arrays().addAll(ARRAYS);
    root.byContent().addAll(ARRAYS);
    Spy spy = tx.create(Spy.class);
    spy.name("Bond");
    spy.code("007");
    spy.friend(root.people().get(1));
    root.people().get(1).friend(spy);
    root.people().get(1).height(1.8);
    root.people().add(spy);
    for (Person person : root.people()) {
      root.initials().put(person, person.name().charAt(0));
      root.byName().add(person);
      root.graph().connect(spy, Suit.SPADES, person, person.name().length());
    }
    root.grid().reshape(3, MANY / 3);
    root.tiny().reshape(2);
    root.tiny().setByte(1, (byte) 7);
    for (int i = 0; i < MANY; i++) {
      root.queue().addFirst(i);
      root.squares().put((long) -i, (long) i * i);
      root.nested().getOrCreate("group number " + i % 200).add((short) i);
      root.sortedTexts().put("key number " + i, i);
      root.sortedLongs().put(i * 7919L % MANY - 700, (byte) i);
      root.readings().add(i % 100 - 50.5);
      root.grid().setDouble(i, i / 2d);
    }
    for (int n = 0; n < 100; n++) {
      root.byValues().put(values(n), n % 5 == 0);
      root.sortedValues().add(values(n));
    }
  }

  static void verify(ReadTransaction<Root> tx) {
    Root root = tx.root();
    assertThat(tx.internedStrings()).containsExactlyInAnyOrder("shared", "inline");
    assertThat(tx.schema().fields("Root")).contains(new Field("people", Type.of("People")));
    assertThat(root.values()).isEqualTo(values(1));
    assertThat(root.texts()).isEqualTo(TEXTS);
    assertThat(root.arrays()).containsExactlyElementsOf(ARRAYS);
    assertThat(root.byContent().containsAll(ARRAYS)).isTrue();
    assertThat(root.unused()).isEmpty();
    verifyPeople(root);
    verifyLargeContainers(root);
    for (int n = 0; n < 100; n++) {
      assertThat(root.byValues().get(values(n))).isEqualTo(n % 5 == 0);
      assertThat(root.sortedValues().contains(values(n))).isTrue();
    }
    // Records sort by their first component, false before true, and then by the negated byte.
    assertThat(root.sortedValues().first()).isEqualTo(values(99));
    assertThat(root.sortedValues().last()).isEqualTo(values(0));
    assertThat(root.tiny().view().toArray(ValueLayout.JAVA_BYTE)).containsExactly(0, 7);
  }

  private static void verifyPeople(Root root) {
    PList<Person> people = root.people();
    Spy spy = (Spy) people.get(2);
    assertThat(people.stream().map(p -> Arrays.<Object>asList(p.name(), p.age(), p.height())))
        .containsExactly(
            Arrays.<Object>asList("Outdated Olga", 13L, null),
            Arrays.<Object>asList("Moved Max", 9L, 1.8),
            Arrays.<Object>asList("Bond", 0L, null));
    assertThat(spy.code()).isEqualTo("007");
    assertThat(spy.friend().friend()).isEqualTo(spy);
    assertThat(people.stream().map(root.initials()::get)).containsExactly('O', 'M', 'B');
    assertThat(List.copyOf(root.byName())).isEqualTo(people.reversed());
    assertThat(root.graph().out(spy, Suit.SPADES).map(edge -> edge.to().name() + edge.value()))
        .containsExactly("Outdated Olga13", "Moved Max9", "Bond4");
    assertThat(root.graph().in(people.getFirst()).map(edge -> edge.from())).containsExactly(spy);
  }

  private static void verifyLargeContainers(Root root) {
    Map<String, Integer> texts = new TreeMap<>();
    Map<Long, Byte> longs = new TreeMap<>();
    for (int i = 0; i < MANY; i++) {
      assertThat(root.queue().get(MANY - 1 - i)).isEqualTo(i);
      assertThat(root.squares().get((long) -i)).isEqualTo((long) i * i);
      assertThat(root.nested().get("group number " + i % 200).get(i / 200)).isEqualTo((short) i);
      assertThat(root.readings().get(i)).isEqualTo(Math.floorDiv(i, MANY / 100) - 50.5);
      texts.put("key number " + i, i);
      longs.put(i * 7919L % MANY - 700, (byte) i);
    }
    assertThat(List.of(root.queue().size(), root.squares().size(), root.readings().size()))
        .containsOnly(MANY);
    assertThat(root.sortedTexts()).isEqualTo(texts).containsExactlyEntriesOf(texts);
    assertThat(root.sortedLongs()).isEqualTo(longs).containsExactlyEntriesOf(longs);
    assertThat(root.grid().shape()).containsExactly(3, MANY / 3);
    assertThat(root.grid().view().toArray(ValueLayout.JAVA_DOUBLE))
        .containsExactly(IntStream.range(0, MANY).mapToDouble(i -> i / 2d).toArray());
  }
}
