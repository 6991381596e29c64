package ptypes.tests.plugins;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import ptypes.api.DynamicStructure;
import ptypes.api.Storage;
import ptypes.api.Structure;
import ptypes.api.spi.Codec;
import ptypes.api.spi.Container;
import ptypes.api.spi.ContainerFormat;
import ptypes.api.spi.ContainerType;
import ptypes.api.spi.Copier;
import ptypes.api.spi.Memory;
import ptypes.api.spi.Tracer;
import ptypes.api.spi.TypeProvider;
import ptypes.tests.support.Checkout;
import ptypes.tests.support.ChildJvm;

/** The collector's thread and the vacuum, with plug-ins that are missing or cannot erase. */
class PluginCollectionTest {
  @TempDir Path folder;

  /** A container as release 0.1.0 had them written. */
  public record Counter(Memory memory, long state) implements Container {}

  public static final class Counters implements TypeProvider, ContainerType, ContainerFormat {
    @Override
    public List<ContainerType> containerTypes() {
      return List.of(this);
    }

    @Override
    public String name() {
      return "Counter";
    }

    @Override
    public Class<?> javaType() {
      return Counter.class;
    }

    @Override
    public ContainerFormat format(List<Codec<Object>> parameters) {
      return this;
    }

    @Override
    public int stateSize() {
      return Long.BYTES;
    }

    @Override
    public Container open(Memory memory, long state) {
      return new Counter(memory, state);
    }

    @Override
    public void trace(Memory memory, long state, Tracer tracer) {}

    @Override
    public void check(Memory memory, long state) {}

    @Override
    public void copy(Copier copier, long from, long to) {
      copier.bytes(from, to, Long.BYTES);
    }
  }

  interface Root extends Structure {
    Counter counter();
  }

  @Test
  void aContainerThatCannotEraseIsKeptAndReported() throws IOException {
    Path services = Files.createDirectories(folder.resolve("META-INF/services"));
    Files.writeString(services.resolve(TypeProvider.class.getName()), Counters.class.getName());
    Thread thread = Thread.currentThread();
    ClassLoader usual = thread.getContextClassLoader();
    try (var loader = new URLClassLoader(new URL[] {folder.toUri().toURL()}, usual)) {
      thread.setContextClassLoader(loader);
      try (Storage<Root> storage = Storage.open(folder.resolve("store"), Root.class)) {
        storage.write(tx -> tx.root().counter().memory().putLong(tx.root().counter().state(), 42));
        assertThat(storage.vacuum().unerasedTypes()).containsExactly("Counter");
        long count =
            storage.read(tx -> tx.root().counter().memory().getLong(tx.root().counter().state()));
        assertThat(count).isEqualTo(42);
      }
    } finally {
      thread.setContextClassLoader(usual);
    }
  }

  private BloomStore bloomStore() throws IOException {
    BloomStore store = new BloomStore(folder.resolve("store"), folder.resolve("plugins"));
    Checkout.bloomPlugin(store.plugins());
    return store;
  }

  @Test
  void keysWhosePluginIsMissingAreErasedFromATreeAllTheSame() throws IOException {
    BloomStore store = bloomStore();
    store.createWithValues();
    List<Duration> kept;
    try (Storage<DynamicStructure> storage = store.withPlugin().open()) {
      kept =
          storage.writeAndGet(
              tx -> {
                Map<?, ?> ordered = tx.root().get("ordered", Map.class);
                ordered.keySet().removeIf(key -> ((Duration) key).toDays() % 3 != 1);
                return ordered.keySet().stream().map(Duration.class::cast).toList();
              });
    }
    try (Storage<DynamicStructure> storage = Storage.open(store.path())) {
      assertThat(storage.vacuum().unerasedTypes()).isEmpty();
    }
    try (Storage<DynamicStructure> storage = store.withPlugin().open();
        var tx = storage.beginRead()) {
      storage.check().orThrow();
      assertThat(kept).hasSize(167).allMatch(tx.root().get("ordered", Map.class)::containsKey);
    }
  }

  @Test
  void aThreadThatMissesAPluginPrintsNothingAndFailsNoWrite() throws Exception {
    BloomStore store = bloomStore();
    store.create();
    String classPath = System.getProperty("java.class.path");
    var result =
        ChildJvm.current().run("-cp", classPath, Litter.class.getName(), store.path().toString());
    assertThat(result.successfulOutput().lines()).containsExactly("nothing freed: true");
    assertThat(result.err()).isEmpty();
    store.assertIntact();
  }

  static final class Litter {
    private Litter() {}

    static void main(String[] arguments) {
      try (Storage<DynamicStructure> storage = Storage.open(Path.of(arguments[0]))) {
        for (int i = 0; i < 3; i++) {
          BloomStore.litter(storage);
        }
        IO.println("nothing freed: " + (storage.stats().usedBytes() > 3_000_000));
      }
    }
  }
}
