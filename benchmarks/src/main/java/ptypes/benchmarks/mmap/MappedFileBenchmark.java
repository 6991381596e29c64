package ptypes.benchmarks.mmap;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToLongFunction;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;
import ptypes.mmap.MappedFile;

/**
 * Times {@link MappedFile} and CPython's {@code mmap} on the same gigabyte of the JDK's sources.
 * The two take turns, each on its own warm mapping, and must agree on every result.
 *
 * <p>Arguments: the Python to run, and optionally a zip of text to use for the JDK's src.zip.
 */
public final class MappedFileBenchmark {
  private static final long SIZE = 1_000_000_000;
  private static final int ROUNDS = 5;

  /** Evaluates one expression a line, and prints its value and its nanoseconds. */
  private static final String INTERPRETER =
      """
      import mmap, platform, sys, time

      def count_lines():
          m.seek(0)
          readline, count = m.readline, 0
          while readline():
              count += 1
          return count

      with open(sys.argv[1], 'rb') as f:
          m = mmap.mmap(f.fileno(), 0, access=mmap.ACCESS_READ)
      print(platform.python_version(), flush=True)
      for line in sys.stdin:
          start = time.perf_counter_ns()
          result = eval(line)
          print(result, time.perf_counter_ns() - start, flush=True)
      """;

  private record Task(String name, String python, ToLongFunction<MappedFile> java) {}

  private MappedFileBenchmark() {}

  /** Prints a table of median times and their ratios. */
  public static void main(String[] args) throws IOException, InterruptedException {
    if (args.length == 0) {
      System.err.println("Usage: MappedFileBenchmark PYTHON [ZIP_OF_TEXT]");
      System.exit(2);
    }
    Path sources = Path.of(System.getProperty("java.home"), "lib", "src.zip");
    Path text = Files.createTempFile("mapped-file-benchmark", ".txt");
    try {
      writeText(args.length > 1 ? Path.of(args[1]) : sources, text);
      compare(args[0], text);
    } finally {
      Files.delete(text);
    }
  }

  private static void compare(String executable, Path text)
      throws IOException, InterruptedException {
    Process python =
        new ProcessBuilder(executable, "-c", INTERPRETER, text.toString())
            .redirectError(ProcessBuilder.Redirect.INHERIT)
            .start();
    try (MappedFile map = MappedFile.open(text, MappedFile.Access.READ)) {
      System.out.printf(
          "JDK %s, CPython %s, %,d bytes, median of %d after one warm-up%n",
          Runtime.version(), answerOf(python), map.length(), ROUNDS);
      System.out.printf(
          "%-18s %10s %10s %11s %8s%n", "", "result", "ptypes ms", "CPython ms", "speed-up");
      for (Task task : tasks()) {
        measure(task, map, python);
      }
    } finally {
      python.destroy();
      python.waitFor();
    }
  }

  /** The needles are absent, and range from bytes the text lacks to the commonest it has. */
  private static List<Task> tasks() {
    return List.of(
        find("~`~`^`~`"),
        find("zqxjkvbw"),
        find("Sherlock"),
        find("tea rose"),
        find("e  t   e"),
        new Task(
            "rfind 'Sherlock'",
            "m.rfind(b'Sherlock', 0)",
            map -> map.rfind("Sherlock".getBytes(UTF_8), 0)),
        new Task("readLine loop", "count_lines()", MappedFileBenchmark::countLines));
  }

  private static Task find(String needle) {
    return new Task(
        "find '" + needle + "'",
        "m.find(b'" + needle + "', 0)",
        map -> map.find(needle.getBytes(UTF_8), 0));
  }

  /** Lets each line escape, so that the JIT cannot leave out making it. */
  @SuppressWarnings("UnusedVariable")
  private static byte[] lastLine = {};

  private static long countLines(MappedFile map) {
    map.seek(0);
    long count = 0;
    for (byte[] line = map.readLine(); line.length > 0; line = map.readLine()) {
      lastLine = line;
      count++;
    }
    return count;
  }

  private static void measure(Task task, MappedFile map, Process python) throws IOException {
    long[] ours = new long[1 + ROUNDS];
    long[] theirs = new long[1 + ROUNDS];
    long result = 0;
    for (int round = 0; round <= ROUNDS; round++) {
      long start = System.nanoTime();
      result = task.java().applyAsLong(map);
      ours[round] = System.nanoTime() - start;

      python.outputWriter(UTF_8).append(task.python()).append('\n').flush();
      String[] answer = answerOf(python).split(" ", -1);
      theirs[round] = Long.parseLong(answer[1]);
      if (Long.parseLong(answer[0]) != result) {
        throw new AssertionError(task.name() + " gave " + result + ", and in CPython " + answer[0]);
      }
    }
    double ourMillis = medianMillis(ours);
    double theirMillis = medianMillis(theirs);
    System.out.printf(
        "%-18s %10d %10.0f %11.0f %7.1fx%n",
        task.name(), result, ourMillis, theirMillis, theirMillis / ourMillis);
  }

  private static String answerOf(Process python) throws IOException {
    String line = python.inputReader(UTF_8).readLine();
    if (line == null) {
      throw new IOException("Python ended early");
    }
    return line;
  }

  private static double medianMillis(long[] nanos) {
    return Arrays.stream(nanos).skip(1).sorted().toArray()[ROUNDS / 2] / 1e6;
  }

  private static void writeText(Path zip, Path target) throws IOException {
    ByteArrayOutputStream all = new ByteArrayOutputStream();
    try (ZipInputStream in = new ZipInputStream(Files.newInputStream(zip))) {
      for (ZipEntry entry = in.getNextEntry(); entry != null; entry = in.getNextEntry()) {
        in.transferTo(all);
      }
    }
    byte[] text = all.toByteArray();
    if (text.length == 0) {
      throw new IOException(zip + " holds no text");
    }
    try (OutputStream out = Files.newOutputStream(target)) {
      for (long left = SIZE; left > 0; left -= text.length) {
        out.write(text, 0, (int) Math.min(left, text.length));
      }
    }
    // Otherwise the system would write the file back during the measurement.
    try (MappedFile map = MappedFile.open(target, MappedFile.Access.WRITE)) {
      map.flush();
    }
  }
}
