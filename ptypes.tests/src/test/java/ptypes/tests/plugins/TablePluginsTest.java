package ptypes.tests.plugins;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static ptypes.tests.support.Sandbox.inspect;

import java.io.IOException;
import java.net.URI;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.SequencedCollection;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;
import ptypes.api.DynamicStructure;
import ptypes.api.Field;
import ptypes.api.Indexed;
import ptypes.api.Storage;
import ptypes.api.Structure;
import ptypes.api.Type;
import ptypes.api.TypeToken;
import ptypes.api.Unique;
import ptypes.api.spi.Codec;
import ptypes.api.spi.ContainerFormat;
import ptypes.api.spi.ContainerType;
import ptypes.api.spi.TypeProvider;
import ptypes.api.spi.ValueType;
import ptypes.collections.DuplicateKeyException;
import ptypes.collections.Query;
import ptypes.collections.Table;
import ptypes.collections.list.ListType;
import ptypes.tests.support.Sandbox;

/** Plug-ins' values in indexes and trees, and a plug-in that had the name Table first. */
public class TablePluginsTest {
  @RegisterExtension final Sandbox sandbox = new Sandbox();
  @TempDir Path services;

  private record Bytes<T>(
      String name, Class<T> javaType, Function<String, T> parser, Optional<Comparator<T>> order)
      implements ValueType<T> {
    @Override
    public byte[] encode(T value) {
      return value.toString().getBytes(StandardCharsets.UTF_8);
    }

    @Override
    public T decode(byte[] bytes) {
      return parser.apply(new String(bytes, StandardCharsets.UTF_8));
    }
  }

  /** One type without an order, and one whose decoding changes what was stored. */
  public static final class Values implements TypeProvider {
    @Override
    public List<ValueType<?>> valueTypes() {
      return List.of(
          new Bytes<>("Link", URI.class, URI::create, Optional.empty()),
          new Bytes<>(
              "Span",
              Duration.class,
              text -> Duration.ofSeconds(Duration.parse(text).toSeconds()),
              Optional.of(Comparator.naturalOrder())));
    }
  }

  /** A list that is called Table. */
  public static final class Early implements TypeProvider, ContainerType {
    @Override
    public List<ContainerType> containerTypes() {
      return List.of(this);
    }

    @Override
    public String name() {
      return "Table";
    }

    @Override
    public Class<?> javaType() {
      return SequencedCollection.class;
    }

    @Override
    public ContainerFormat format(List<Codec<Object>> parameters) {
      return new ListType().format(parameters);
    }
  }

  interface Page extends Structure {
    @Unique
    URI link();

    void link(URI link);

    @Indexed
    Duration age();

    void age(Duration age);
  }

  interface Site extends Structure {
    Table<Page> pages();
  }

  interface Note extends Structure {}

  interface Notes extends Structure {
    SequencedCollection<Note> notes();
  }

  private <R extends Structure> Storage<R> open(Class<R> root, Class<?> provider)
      throws IOException {
    Path folder = Files.createDirectories(services.resolve("META-INF/services"));
    Files.writeString(folder.resolve(TypeProvider.class.getName()), provider.getName());
    ClassLoader before = Thread.currentThread().getContextClassLoader();
    try (URLClassLoader loader = new URLClassLoader(new URL[] {services.toUri().toURL()}, before)) {
      Thread.currentThread().setContextClassLoader(loader);
      return sandbox.open(root);
    } finally {
      Thread.currentThread().setContextClassLoader(before);
    }
  }

  @Test
  void aPluginWithANameOfItsOwnForAClassDoesNotTakeOverTheBuiltInType() throws IOException {
    record Lap(Duration time) {}
    interface Race extends Structure {
      List<Lap> laps();

      List<List<Duration>> splits();
    }
    Duration exact = Duration.ofMillis(1500);
    sandbox.open(Race.class).write(tx -> tx.root().laps().add(new Lap(exact)));
    open(Race.class, Values.class)
        .write(
            tx -> {
              assertThat(tx.root().laps()).containsExactly(new Lap(exact));
              List<Duration> split = tx.create(new TypeToken<List<Duration>>() {});
              split.add(exact);
              tx.root().splits().add(split);
            });
    inspect(
        sandbox.open(Race.class),
        race -> assertThat(race.splits()).containsExactly(List.of(exact)));
  }

  @Test
  void valuesAreIndexedAsTheyAreStoredAndCompactedWithoutTheirProvider() throws IOException {
    open(Site.class, Values.class)
        .write(
            tx ->
                IntStream.range(0, 500)
                    .forEach(
                        i ->
                            tx.root()
                                .pages()
                                .create(
                                    page -> {
                                      page.link(URI.create("pages/number/" + i));
                                      page.age(Duration.ofMillis(100L * i));
                                    })));
    sandbox.compact();
    Storage<Site> storage = open(Site.class, Values.class);
    storage.write(
        tx -> {
          Table<Page> pages = tx.root().pages();
          Page page =
              pages.where(Page::link).is(URI.create("pages/number/25")).first().orElseThrow();
          Query<Page> asOld = pages.where(Page::age).is(Duration.ofMillis(2500));
          assertThat(asOld.explain()).startsWith("index Page(age): 10 of");
          assertThat(asOld.toList()).contains(page);
          assertThatThrownBy(() -> page.link(URI.create("pages/number/7")))
              .isInstanceOf(DuplicateKeyException.class);
          assertThat(asOld.delete()).isEqualTo(10);
        });
    assertThat(storage.check().problems()).isEmpty();
    assertThat(storage.check().uncheckedTypes()).isEmpty();
  }

  @Test
  void aPluginKeepsTheNameAndItsDataIsNeverTakenForATable() throws IOException {
    open(Notes.class, Early.class).write(tx -> tx.root().notes().add(tx.create(Note.class)));

    Storage<DynamicStructure> without = sandbox.open();
    without.migrate(m -> m.addField("Note", new Field("text", Type.of("String"))));
    assertThat(without.check().uncheckedTypes()).containsExactly("Table<Note>");
    assertThatThrownBy(() -> without.read(tx -> tx.root().get("notes")))
        .hasMessageContaining("The type Table is missing");

    inspect(open(Notes.class, Early.class), root -> assertThat(root.notes()).hasSize(1));
  }
}
