package ptypes.mmap;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static ptypes.mmap.MappedFile.Access.WRITE;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;
import java.util.concurrent.Callable;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.CyclicBarrier;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Maps that other threads and processes use too. */
@Timeout(60)
class MappedFileSharingTest extends MappedFileFixture {
  private final String name = "ptypes-test-" + UUID.randomUUID();

  @AfterEach
  void deleteSharedMemory() throws IOException {
    MappedFile.deleteShared(name);
  }

  private static String runJvm(Class<?> main, String argument) throws Exception {
    String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
    String classPath = System.getProperty("java.class.path");
    Process process =
        new ProcessBuilder(java, "-cp", classPath, main.getName(), argument)
            .redirectErrorStream(true)
            .start();
    String output = new String(process.getInputStream().readAllBytes(), UTF_8);
    assertThat(process.waitFor()).as(output).isZero();
    return output;
  }

  static final class Answer {
    private Answer() {}

    public static void main(String[] args) throws IOException {
      try (MappedFile map = MappedFile.shared(args[0], 0)) {
        map.write(bytes("re: " + text(map.readLine())));
      }
    }
  }

  @Test
  void anotherProcessSharesMemoryByName() throws Exception {
    try (MappedFile map = MappedFile.shared(name, 12)) {
      map.write(bytes("hi\n"));
      runJvm(Answer.class, name);
      assertThat(text(map.read())).isEqualTo("re: hi\n\0\0");
    }
  }

  @Test
  void sharedMemoryKeepsItsLengthAndLastsUntilItIsDeleted() throws IOException {
    assertThatThrownBy(() -> MappedFile.shared(name, 0)).isInstanceOf(NoSuchFileException.class);
    assertThatThrownBy(() -> MappedFile.shared(name, 1L << 60)).hasMessageContaining("are free");
    try (MappedFile map = MappedFile.shared(name, 4)) {
      map.write(bytes("kept"));
      assertThatThrownBy(() -> map.resize(2)).hasMessageContaining("other processes");
      assertThatThrownBy(() -> MappedFile.shared(name, 5)).hasMessageContaining("of 4 bytes");
    }
    try (MappedFile map = MappedFile.shared(name, 4)) {
      assertThat(contentOf(map)).isEqualTo("kept");
    }
    assertThat(MappedFile.deleteShared(name)).isTrue();
    assertThat(MappedFile.deleteShared(name)).isFalse();
  }

  @Test
  void thoseWhoCreateANameTogetherGetOneMemory() throws Exception {
    int threads = 4;
    CyclicBarrier start = new CyclicBarrier(threads);
    List<Callable<Object>> writers = new ArrayList<>();
    for (int i = 0; i < threads; i++) {
      int index = i;
      writers.add(
          () -> {
            start.await();
            try (MappedFile map = MappedFile.shared(name, 1 << 22)) {
              map.set(index, (byte) 'x');
            }
            return null;
          });
    }
    try (ExecutorService pool = Executors.newFixedThreadPool(threads)) {
      for (Future<Object> writer : pool.invokeAll(writers)) {
        writer.get();
      }
    }
    try (MappedFile map = MappedFile.shared(name, threads)) {
      assertThat(contentOf(map)).isEqualTo("xxxx");
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"", ".", "..", "a/b", "a\\b", "a b"})
  void aNameIsNeverAPath(String bad) {
    assertThatThrownBy(() -> MappedFile.shared(bad, 1))
        .isInstanceOf(IllegalArgumentException.class)
        .hasMessageContaining("cannot name shared memory");
  }

  @Test
  @EnabledOnOs(OS.LINUX)
  void sharedMemoryIsPrivateToItsUserAndNeverALink() throws IOException {
    Path memory = Path.of("/dev/shm", name);
    MappedFile.shared(name, 1).close();
    assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(memory)))
        .isEqualTo("rw-------");

    Files.delete(memory);
    Files.createSymbolicLink(memory, file);
    assertThatThrownBy(() -> MappedFile.shared(name, 1)).hasMessageContaining("is a link");
  }

  @Test
  void aReaderSurvivesResizesAndLearnsOfTheClose() throws Exception {
    try (ExecutorService pool = Executors.newSingleThreadExecutor()) {
      CountDownLatch reading = new CountDownLatch(1);
      Future<?> reader;
      try (MappedFile map = MappedFile.open(file, WRITE)) {
        reader =
            pool.submit(
                () -> {
                  while (map.rfind(bytes("two")) == 4) {
                    reading.countDown();
                  }
                });
        reading.await();
        for (int i = 0; i < 50; i++) {
          map.resize(i % 2 == 0 ? 100_000 : 13);
        }
      }
      assertThatThrownBy(reader::get).cause().hasMessageEndingWith("is closed");
    }
  }

  static final class UseAfterTruncation {
    private UseAfterTruncation() {}

    public static void main(String[] args) throws Exception {
      try (MappedFile map = MappedFile.open(Path.of(args[0]), WRITE);
          MappedFile other = MappedFile.open(Path.of(args[0]), WRITE)) {
        other.resize(1);
        long last = map.length() - 1;
        List<Runnable> uses =
            List.of(
                () -> map.get(last),
                () -> map.set(last, (byte) 1),
                () -> map.get(0, last),
                () -> map.move(1, 0, last),
                () -> map.find(bytes("needle")),
                () -> map.rfind(bytes("needle")),
                map::readLine);
        for (Runnable use : uses) {
          try {
            use.run();
            Thread.sleep(1); // The error may arrive late.
          } catch (InternalError expected) {
            System.out.print("caught ");
          }
        }
      }
    }
  }

  @Test
  @EnabledOnOs(OS.LINUX)
  void aFileCutShortBehindTheMapsBackDoesNotCrashTheJvm() throws Exception {
    Files.write(file, new byte[1 << 17]);
    assertThat(runJvm(UseAfterTruncation.class, file.toString())).endsWith("caught ".repeat(7));
  }
}
