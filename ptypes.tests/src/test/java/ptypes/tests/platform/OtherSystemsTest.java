package ptypes.tests.platform;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.ValueLayout;
import java.lang.management.ManagementFactory;
import java.nio.channels.FileChannel.MapMode;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import ptypes.api.Durability;
import ptypes.api.Storage;
import ptypes.api.StorageException;
import ptypes.api.engine.StorageBuilder;
import ptypes.mmap.disk.Disk;
import ptypes.mmap.disk.FileDisks;
import ptypes.mmap.heap.MappedHeapProvider;
import ptypes.mmap.os.OperatingSystem;
import ptypes.mmap.region.FileRegion;
import ptypes.tests.support.Ledger;

/** Linux plays the other systems, as far as ptypes treats them differently. */
@EnabledOnOs(OS.LINUX)
class OtherSystemsTest {
  private static final long GIB = 1L << 30;

  @TempDir Path folder;

  private static final class Played extends OperatingSystem {
    final List<MemorySegment> forced = new ArrayList<>();
    Runnable beforeForce = () -> {};

    Played(String name) {
      super(name);
    }

    @Override
    protected void forceSlice(MemorySegment slice) {
      beforeForce.run();
      forced.add(slice);
      super.forceSlice(slice);
    }

    void failToForce() {
      beforeForce =
          () -> {
            throw new UncheckedIOException(new IOException("the cable is out"));
          };
    }
  }

  private Storage.Builder builder(Played system) {
    return new StorageBuilder(folder.resolve("store"))
        .heapProvider(new MappedHeapProvider(new FileDisks(system), 64))
        .durability(Durability.RELAXED);
  }

  private Disk disk(OperatingSystem system, long length) throws IOException {
    Disk disk = new FileDisks(system).open(Files.createFile(folder.resolve("file")), true);
    disk.grow(length);
    return disk;
  }

  @ParameterizedTest
  @CsvSource({"Linux, false", "Windows 11, true", "Mac OS X, true", "FreeBSD, true"})
  void mappingsAreForcedEverywhereButOnLinux(String name, boolean forces) {
    Played system = new Played(name);
    try (Storage<Ledger> storage = builder(system).open(Ledger.class)) {
      Ledger.advance(storage, 3);
      system.forced.clear();
      storage.sync();
      assertThat(!system.forced.isEmpty()).isEqualTo(forces);
      storage.backup(folder.resolve("backup"));
    }
    builder(system).compact();
    for (String file : List.of("store", "backup")) {
      try (Storage<Ledger> storage = Storage.open(folder.resolve(file), Ledger.class)) {
        assertThat(Ledger.verify(storage)).isEqualTo(3);
      }
    }
  }

  @Test
  void aFailedForceIsAFailedFlush() {
    Played system = new Played("Mac OS X");
    try (Storage<Ledger> storage = builder(system).open(Ledger.class)) {
      Ledger.advance(storage, 1);
      system.failToForce();
      assertThatThrownBy(storage::sync)
          .isExactlyInstanceOf(StorageException.class)
          .hasMessageContaining("the cable is out");
      system.beforeForce = () -> {};
      assertThatThrownBy(() -> Ledger.advance(storage, 1))
          .isInstanceOf(StorageException.class)
          .hasMessageContaining("open it again");
    }
  }

  @Test
  void aLongMappingIsForcedInSlicesThatFit32Bits() throws IOException {
    Played system = new Played("Windows 11");
    try (Disk disk = disk(system, 4 * GIB + 4096);
        Arena arena = Arena.ofShared()) {
      MemorySegment mapping = disk.map(disk.length(), arena);
      disk.flush(mapping);
      assertTiles(system.forced, mapping);
    }
    system.forced.clear();
    FileRegion region = FileRegion.open(folder.resolve("file"), MapMode.READ_WRITE, 0, 0, system);
    try {
      region.flush(5, 4 * GIB);
      assertTiles(system.forced, region.readable().asSlice(5, 4 * GIB));
      system.failToForce();
      assertThatThrownBy(() -> region.flush(0, 1))
          .isInstanceOf(IOException.class)
          .hasMessageContainingAll("file", "the cable is out");
    } finally {
      region.close();
    }
  }

  private static void assertTiles(List<MemorySegment> slices, MemorySegment whole) {
    long next = whole.address();
    for (MemorySegment slice : slices) {
      assertThat(slice.address()).isEqualTo(next);
      assertThat(slice.byteSize()).isLessThan(Integer.MAX_VALUE);
      next += slice.byteSize();
    }
    assertThat(next).isEqualTo(whole.address() + whole.byteSize());
  }

  @Test
  void aFlushHoldsUpNoWrite() throws IOException {
    Played system = new Played("Mac OS X");
    try (Disk disk = disk(system, 4096);
        Arena arena = Arena.ofShared()) {
      Runnable writer =
          () -> {
            try {
              disk.grow(8192);
              disk.write(8192, new byte[1], 1);
            } catch (IOException e) {
              throw new UncheckedIOException(e);
            }
          };
      system.beforeForce =
          () -> CompletableFuture.runAsync(writer).orTimeout(1, TimeUnit.MINUTES).join();
      disk.flush(disk.map(4096, arena));
      assertThat(disk.length()).isEqualTo(8193);
    }
  }

  @Test
  void writingAndFlushingAllocateNothing() throws IOException {
    var threads = (com.sun.management.ThreadMXBean) ManagementFactory.getThreadMXBean();
    try (Disk disk = disk(OperatingSystem.CURRENT, 4096);
        Arena arena = Arena.ofShared()) {
      MemorySegment mapping = disk.map(4096, arena);
      byte[] page = new byte[4096];
      long least = Long.MAX_VALUE;
      for (int round = 0; round < 5; round++) {
        long before = threads.getCurrentThreadAllocatedBytes();
        disk.write(0, page, page.length);
        disk.flush(mapping);
        least = Math.min(least, threads.getCurrentThreadAllocatedBytes() - before);
      }
      assertThat(least).isZero();
    }
  }

  @ParameterizedTest
  @CsvSource({"Linux, true, 4096", "Mac OS X, true, 4096", "Windows 11, false, 8192"})
  void aDiskSaysWhetherItCouldShrink(String name, boolean shrinks, long length) throws IOException {
    try (Disk disk = disk(new Played(name), 8192)) {
      assertThat(disk.shrink(4096)).isEqualTo(shrinks);
      assertThat(disk.length()).isEqualTo(length);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"Linux", "Windows 11"})
  void aMappedFileShrinksEverywhere(String name) throws IOException {
    Path file = folder.resolve("file");
    FileRegion region = FileRegion.create(file, 10_000, new Played(name));
    region.writable(2, 1).set(ValueLayout.JAVA_BYTE, 2, (byte) 7);
    region.resize(3);
    assertThat(region.copy(0, 3)).containsExactly(0, 0, 7);
    region.close();
    assertThat(file).hasBinaryContent(new byte[] {0, 0, 7});
  }

  @ParameterizedTest
  @ValueSource(strings = {"Linux", "Windows 11"})
  void aRenameReplacesNothing(String name) throws IOException {
    Path source = Files.writeString(folder.resolve("source"), "new");
    Path target = Files.writeString(folder.resolve("target"), "old");
    assertThatThrownBy(() -> new FileDisks(new Played(name)).rename(source, target))
        .isInstanceOf(FileAlreadyExistsException.class);
    assertThat(target).hasContent("old");
  }
}
