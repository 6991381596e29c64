package ptypes.tests.processes;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.File;
import java.io.IOException;
import java.lang.ref.Reference;
import java.lang.ref.WeakReference;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import ptypes.api.Storage;
import ptypes.api.StorageLockedException;
import ptypes.api.engine.StorageBuilder;
import ptypes.mmap.disk.FileDisks;
import ptypes.mmap.heap.MappedHeapProvider;
import ptypes.mmap.os.OperatingSystem;
import ptypes.tests.support.Ledger;

/** Applications in one JVM that each bundle ptypes. */
@DisabledOnOs(value = OS.WINDOWS, disabledReason = "Its locks belong to a handle, not a process")
class ClassLoaderTest extends PeerFixture {
  /** Opens a store through a new copy of the library. */
  private static AutoCloseable deploy(Path store) throws IOException, ReflectiveOperationException {
    List<URL> classPath = new ArrayList<>();
    for (String entry : System.getProperty("java.class.path").split(File.pathSeparator, -1)) {
      classPath.add(Path.of(entry).toUri().toURL());
    }
    ClassLoader loader =
        new URLClassLoader(classPath.toArray(URL[]::new), ClassLoader.getPlatformClassLoader());
    Thread thread = Thread.currentThread();
    ClassLoader own = thread.getContextClassLoader();
    thread.setContextClassLoader(loader);
    try {
      Class<?> storage = loader.loadClass(Storage.class.getName());
      return (AutoCloseable) storage.getMethod("open", Path.class).invoke(null, store);
    } finally {
      thread.setContextClassLoader(own);
    }
  }

  private Storage.Builder builderOn(String system) {
    FileDisks disks = new FileDisks(new OperatingSystem(system));
    return new StorageBuilder(path).heapProvider(new MappedHeapProvider(disks, 64));
  }

  @Test
  void aRefusedCopyDropsNeitherLock() throws IOException {
    List<Path> names = List.of(path, Files.createLink(path.resolveSibling("hard"), path));
    try (Storage<Ledger> storage = open()) {
      for (Path name : List.of(names.get(0), names.get(1), sideFile())) {
        assertThatThrownBy(() -> deploy(name))
            .cause()
            .hasToString(
                "ptypes.api.StorageLockedException: Cannot open "
                    + name
                    + ": it is open through another copy of ptypes in this JVM. Close it there, or"
                    + " share one");
      }
      assertThat(names).allMatch(peer::isLockedOutOf);
      Ledger.advance(storage, 1);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"Linux", "Mac OS X"})
  void aLivingCopyKeepsTheStoreUntilItCloses(String system) throws Exception {
    CompletableFuture<Storage<Ledger>> heir;
    try (AutoCloseable _ = deploy(path)) {
      System.gc();
      assertThatThrownBy(() -> builderOn(system).open(Ledger.class))
          .isInstanceOf(StorageLockedException.class);
      assertThatThrownBy(() -> Storage.compact(path)).isInstanceOf(StorageLockedException.class);
      assertThatThrownBy(this::openReadOnly).isInstanceOf(StorageLockedException.class);
      heir =
          CompletableFuture.supplyAsync(
              () -> builderOn(system).lockTimeout(Duration.ofMinutes(1)).open(Ledger.class));
      assertThat(peer.isLockedOutOf(path)).isTrue();
      assertThat(heir).isNotDone();
    }
    heir.join().close();
  }

  @Test
  void aCopyThatWasDroppedWithoutClosingGivesTheStoreUp() throws Exception {
    Path hard = Files.createLink(path.resolveSibling("hard"), path);
    Reference<ClassLoader> dropped = new WeakReference<>(deploy(path).getClass().getClassLoader());
    for (int attempt = 0; !dropped.refersTo(null); attempt++) {
      assertThat(attempt).as("collections that the loader survived").isLessThan(20);
      System.gc();
    }
    try (var storage =
        Storage.builder(path).lockTimeout(Duration.ofMinutes(1)).open(Ledger.class)) {
      System.gc();
      assertThat(List.of(path, hard)).allMatch(peer::isLockedOutOf);
      Ledger.advance(storage, 1);
    }
  }
}
