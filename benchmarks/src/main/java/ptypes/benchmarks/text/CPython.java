package ptypes.benchmarks.text;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** Wraps paragraphs in a CPython child process, which times itself: start-up and I/O are free. */
final class CPython {
  private static final String SCRIPT =
      """
      import platform, statistics, sys, textwrap, time
      paragraphs = sys.stdin.buffer.read().decode().split("\\n")
      wrapper = textwrap.TextWrapper(int(sys.argv[1]))
      times = []
      for _ in range(int(sys.argv[2])):
          start = time.perf_counter_ns()
          filled = [wrapper.fill(paragraph) for paragraph in paragraphs]
          times.append(time.perf_counter_ns() - start)
      report = [platform.python_version(), str(statistics.median_low(times))] + filled
      sys.stdout.buffer.write("\\n\\n".join(report).encode())
      """;

  record Run(String version, long medianNanos, List<String> filled) {}

  private CPython() {}

  static Run fill(List<String> paragraphs, int width, int passes)
      throws IOException, InterruptedException {
    Process process =
        new ProcessBuilder(find(), "-c", SCRIPT, Integer.toString(width), Integer.toString(passes))
            .redirectError(ProcessBuilder.Redirect.INHERIT)
            .start();
    try (Writer stdin = process.outputWriter(UTF_8)) {
      stdin.write(String.join("\n", paragraphs));
    }
    List<String> report =
        List.of(new String(process.getInputStream().readAllBytes(), UTF_8).split("\n\n", -1));
    if (process.waitFor() != 0) {
      throw new IOException("CPython failed with status " + process.exitValue());
    }
    return new Run(report.get(0), Long.parseLong(report.get(1)), report.subList(2, report.size()));
  }

  /** The property {@code python3}, the variable {@code PYTHON3}, pyenv's 3.13, or the PATH's. */
  private static String find() throws IOException {
    String chosen = System.getProperty("python3", System.getenv("PYTHON3"));
    Path pyenv = Path.of(System.getProperty("user.home"), ".pyenv", "versions");
    if (chosen != null || !Files.isDirectory(pyenv)) {
      return chosen != null ? chosen : "python3";
    }
    try (Stream<Path> installed = Files.list(pyenv)) {
      return installed
          .map(folder -> pyenv.relativize(folder).toString())
          .filter(version -> version.startsWith("3.13."))
          .min(String::compareTo)
          .map(version -> pyenv.resolve(version, "bin", "python").toString())
          .orElse("python3");
    }
  }
}
