package ptypes.tests.plugins;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import ptypes.api.DynamicStructure;
import ptypes.api.Field;
import ptypes.api.Schema;
import ptypes.api.Storage;
import ptypes.api.Type;

/** A store with the example plug-in's types, which this JVM can only get from a folder. */
record BloomStore(Path path, Path plugins) {
  static final Duration TIMEOUT = Duration.ofMillis(1500);

  /** Enough for three stages. */
  static final List<Long> SEEN = LongStream.range(0, 7000).boxed().toList();

  private static final Type DURATION = Type.of("Duration");
  private static final Type STRING = Type.of("String");
  private static final Map<Duration, String> LABELS =
      LongStream.range(0, 500)
          .mapToObj(Duration::ofDays)
          .collect(Collectors.toMap(d -> d, String::valueOf));

  static final Schema SCHEMA =
      Schema.builder()
          .structure("Note", new Field("text", STRING))
          .structure(
              "Root",
              new Field("seen", Type.of("BloomFilter", Type.of("Long"))),
              new Field("timeout", DURATION),
              new Field("labels", Type.of("Dict", DURATION, STRING)),
              new Field("ordered", Type.of("SortedDict", DURATION, STRING)),
              new Field("title", STRING),
              new Field("notes", Type.of("PList", Type.of("Note"))))
          .build("Root");

  Storage.Builder withPlugin() {
    return Storage.builder(path).plugins(plugins);
  }

  void createWithValues() {
    try (Storage<DynamicStructure> storage = withPlugin().open(SCHEMA)) {
      storage.write(
          tx -> {
            tx.root().set("timeout", TIMEOUT);
            tx.root().set("labels", LABELS);
            tx.root().set("ordered", LABELS);
            tx.root().set("title", "visits");
          });
    }
  }

  void create() {
    createWithValues();
    try (Storage<DynamicStructure> storage = withPlugin().open()) {
      storage.write(tx -> tx.root().set("seen", SEEN));
    }
  }

  void assertValuesIntact(String... dicts) {
    try (Storage<DynamicStructure> storage = withPlugin().readOnly().open();
        var tx = storage.beginRead()) {
      assertThat(tx.root().get("timeout")).isEqualTo(TIMEOUT);
      for (String dict : dicts) {
        // This way round, each key is looked up in the stored dict.
        assertThat(LABELS).isEqualTo(tx.root().get(dict));
      }
      assertThat(storage.check().problems()).isEmpty();
      assertThat(storage.check().uncheckedTypes()).isEmpty();
    }
  }

  void assertIntact() {
    assertValuesIntact("labels", "ordered");
    try (Storage<DynamicStructure> storage = withPlugin().readOnly().open();
        var tx = storage.beginRead()) {
      Object filter = tx.root().get("seen");
      assertThat(SEEN).allMatch(element -> call(filter, "mightContain", element));
      assertThat(call(filter, "mightContain", -1L)).isFalse();
    }
  }

  /** Calls a method of {@code BloomFilter}, which these tests cannot name. */
  static boolean call(Object filter, String method, Object element) {
    try {
      Class<?> type =
          filter.getClass().getClassLoader().loadClass("ptypes.examples.bloom.BloomFilter");
      return (Boolean) type.getMethod(method, Object.class).invoke(filter, element);
    } catch (ReflectiveOperationException e) {
      throw new LinkageError(method, e);
    }
  }

  /** Makes a megabyte of garbage, which is many times what makes a collection due. */
  static void litter(Storage<DynamicStructure> storage) {
    for (int i = 0; i < 50; i++) {
      storage.write(
          tx -> {
            DynamicStructure note = tx.create("Note");
            note.set("text", "x".repeat(20_000));
            tx.root().set("notes", List.of(note));
          });
    }
  }
}
