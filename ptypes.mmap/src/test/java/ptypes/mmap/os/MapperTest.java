package ptypes.mmap.os;

import static java.lang.foreign.ValueLayout.JAVA_BYTE;
import static java.nio.channels.FileChannel.MapMode.READ_ONLY;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class MapperTest {
  @TempDir Path folder;

  @Test
  void anInterruptedCallerMapsAndKeepsBothItsFlagAndItsChannel() throws IOException {
    Path file = Files.write(folder.resolve("data"), new byte[] {1, 2, 3, 4});
    try (FileChannel channel = FileChannel.open(file);
        Arena arena = Arena.ofShared()) {
      Thread.currentThread().interrupt();
      MemorySegment mapped = Mapper.map(channel, READ_ONLY, 1, 2, arena);

      assertThat(Thread.interrupted()).isTrue();
      assertThat(channel.isOpen()).isTrue();
      assertThat(mapped.toArray(JAVA_BYTE)).containsExactly(2, 3);
    }
  }

  @Test
  void interruptsDuringTheCallReachOnlyTheCaller() throws IOException {
    Thread caller = Thread.currentThread();
    boolean workerInterrupted =
        Mapper.uninterruptibly(
            () -> {
              caller.interrupt();
              Thread.currentThread().interrupt();
              return Thread.currentThread().isInterrupted();
            });

    assertThat(Thread.interrupted()).isTrue();
    assertThat(workerInterrupted).isFalse();
  }

  @Test
  void aFailureKeepsItsTypeAndShowsTheCaller() {
    assertThatThrownBy(() -> Mapper.uninterruptibly(() -> Files.size(folder.resolve("absent"))))
        .isInstanceOf(NoSuchFileException.class)
        .hasStackTraceContaining("Mapper.uninterruptibly");
    assertThatThrownBy(() -> Mapper.uninterruptibly(() -> Integer.parseInt("x")))
        .isInstanceOf(NumberFormatException.class);
  }
}
