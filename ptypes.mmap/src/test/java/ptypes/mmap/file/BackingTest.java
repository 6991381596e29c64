package ptypes.mmap.file;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Proxy;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.BitSet;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import ptypes.mmap.disk.Disk;
import ptypes.mmap.disk.FileDisks;
import ptypes.mmap.format.Page;

class BackingTest {
  /** A flusher may be writing a slot, and what was read from it before must not be written back. */
  @Test
  void fillingHolesLeavesTheCommitSlotsAloneAlsoAfterAShortening(@TempDir Path folder)
      throws IOException {
    Path path = Files.write(folder.resolve("file"), new byte[40 * Page.SIZE]);
    Disk real = new FileDisks().open(path, true);
    BitSet written = new BitSet();
    InvocationHandler watcher =
        (_, method, arguments) -> {
          if (method.getName().equals("write")) {
            int first = (int) ((Long) arguments[0] / Page.SIZE);
            written.set(first, first + (Integer) arguments[2] / Page.SIZE);
          }
          return method.invoke(real, arguments);
        };
    Disk disk =
        (Disk)
            Proxy.newProxyInstance(
                Disk.class.getClassLoader(), new Class<?>[] {Disk.class}, watcher);
    try (StoreFile file = new StoreFile(path, disk)) {
      file.backing().add(Page.FIRST, 12);
      assumeTrue(file.shrink(10));
      file.grow(14);
      assertThat(file.backing().isMappable(5)).isFalse();

      file.backing().makeMappable(5);

      assertThat(written.stream()).containsExactly(0, 10, 11, 12, 13);
      assertThat(file.backing().isMappable(5)).isTrue();
    }
  }
}
