package ptypes.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import ptypes.api.DynamicStructure;
import ptypes.api.Storage;
import ptypes.api.WriteTransaction;

/** What only shows with the command in a process of its own. */
@Timeout(120)
class ProcessTest extends CommandTest {
  static ProcessBuilder java(Path extraClasses, Object... arguments) {
    Stream<Object> start =
        Stream.of(
            Path.of(System.getProperty("java.home"), "bin", "java"),
            "-XX:TieredStopAtLevel=1",
            "-cp",
            System.getProperty("java.class.path") + File.pathSeparator + extraClasses);
    return new ProcessBuilder(
        Stream.concat(start, Stream.of(arguments)).map(String::valueOf).toList());
  }

  private Process start(Object... arguments) throws IOException {
    Stream<Object> main = Stream.of("-Xmx48m", Main.class.getName());
    return java(folder, Stream.concat(main, Stream.of(arguments)).toArray()).start();
  }

  private static Outcome finish(Process process) throws Exception {
    String out = new String(process.getInputStream().readAllBytes(), UTF_8);
    String err = new String(process.getErrorStream().readAllBytes(), UTF_8);
    return new Outcome(process.waitFor(), out, err);
  }

  private Path rowsOf200Bytes(int rows) throws IOException {
    Path file = folder.resolve("t.csv");
    try (Writer out = Files.newBufferedWriter(file)) {
      out.write("id,text\n");
      for (int i = 0; i < rows; i++) {
        out.write(i + "," + "x".repeat(192) + "\n");
      }
    }
    return file;
  }

  @Test
  void importsAFileLargerThanTheHeapAndStopsQuietlyAtAClosedPipe() throws Exception {
    Outcome imported = finish(start("import", store, rowsOf200Bytes(300_000), "--key=id"));
    assertThat(imported.ok()).contains("300,000 rows");
    assertThat(imported.err()).isEmpty();

    Process export = start("export", store, "--format=jsonl");
    assertThat(export.inputReader(UTF_8).readLine()).startsWith("{\"id\":");
    export.getInputStream().close();
    assertThat(export.getErrorStream()).isEmpty();
    assertThat(export.waitFor()).isZero();
  }

  @Test
  void readsTheLastCommitWhileAnotherProcessWrites() throws Exception {
    csv("a\n1\n").ok();
    try (Storage<DynamicStructure> storage = Storage.open(store);
        WriteTransaction<DynamicStructure> transaction = storage.beginWrite()) {
      transaction.root().get("t", List.class).clear();

      assertThat(finish(start("get", store, "/t/0/a")).ok()).isEqualTo("1\n");
      assertThat(finish(start("import", store, folder.resolve("t.csv"))).failed(1))
          .contains("test.ptypes");
    }
  }

  @Test
  @EnabledOnOs({OS.LINUX, OS.MAC})
  void leavesNothingBehindWhenItIsStopped() throws Exception {
    Process process = start("import", store, rowsOf200Bytes(300_000));
    while (process.isAlive()
        && filesInFolder().stream().noneMatch(name -> name.endsWith(".lock"))) {
      Thread.sleep(5);
    }
    Thread.sleep(100);
    process.destroy();

    assertThat(process.waitFor()).isNotZero();
    assertThat(filesInFolder()).containsExactly("t.csv");
  }
}
