package ptypes.tests.support;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;

/** Starts JVMs of the JDK that runs the tests, or of a jlink image. */
public record ChildJvm(Path javaHome) {
  private static final long TIMEOUT_SECONDS = 120;

  /** What a JVM left behind. Lines end in {@code \n} on every system. */
  public record Result(int status, String out, String err) {
    /** Returns the output of a JVM that ended well and printed no warning, or fails the test. */
    public String successfulOutput() {
      if (status != 0 || !err.isEmpty()) {
        throw new AssertionError("The JVM ended with status " + status + ":\n" + out + err);
      }
      return out;
    }
  }

  /** Returns the JDK that runs the tests. */
  public static ChildJvm current() {
    return new ChildJvm(Path.of(System.getProperty("java.home")));
  }

  /** Returns the {@code java} command with these arguments, for a test that drives the process. */
  public ProcessBuilder command(String... arguments) {
    List<String> command = new ArrayList<>();
    command.add(javaHome.resolve("bin").resolve("java").toString());
    command.addAll(List.of("-Dstdout.encoding=UTF-8", "-Dstderr.encoding=UTF-8"));
    command.addAll(List.of(arguments));
    ProcessBuilder builder = new ProcessBuilder(command);
    // The launcher announces each of these on standard error.
    List.of("JAVA_TOOL_OPTIONS", "JDK_JAVA_OPTIONS", "_JAVA_OPTIONS")
        .forEach(builder.environment()::remove);
    return builder;
  }

  /** Runs {@code java} with these arguments and no input, and waits for its end. */
  public Result run(String... arguments) throws IOException, InterruptedException {
    return runIn(Path.of("").toAbsolutePath(), arguments);
  }

  /** Does what {@link #run} does, in another working folder. */
  public Result runIn(Path folder, String... arguments) throws IOException, InterruptedException {
    Path out = Files.createTempFile("ptypes", ".out");
    Path err = Files.createTempFile("ptypes", ".err");
    Process process =
        command(arguments)
            .directory(folder.toFile())
            .redirectOutput(out.toFile())
            .redirectError(err.toFile())
            .start();
    try {
      process.getOutputStream().close();
      if (!process.waitFor(TIMEOUT_SECONDS, TimeUnit.SECONDS)) {
        throw new AssertionError("The JVM did not end:\n" + read(out) + read(err));
      }
      return new Result(process.exitValue(), read(out), read(err));
    } finally {
      process.destroyForcibly().waitFor();
      Files.delete(out);
      Files.delete(err);
    }
  }

  private static String read(Path file) throws IOException {
    return Files.readString(file).replace("\r\n", "\n");
  }
}
