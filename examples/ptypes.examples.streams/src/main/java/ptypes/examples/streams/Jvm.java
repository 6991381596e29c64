package ptypes.examples.streams;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;

/** A child JVM with our class path. Closing it, or our own exit, is a {@code kill -9}. */
public final class Jvm implements AutoCloseable {
  /** Only a failure takes this long. */
  static final Duration PATIENCE = Duration.ofMinutes(4);

  private final Process process;
  private final Thread killer;
  private final Thread listener;
  private final BlockingQueue<String> lines = new LinkedBlockingQueue<>();

  /** Starts {@code java} with options, a main class and its arguments. */
  public Jvm(List<String> arguments) throws IOException {
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(List.of("-cp", System.getProperty("java.class.path")));
    command.addAll(arguments);
    process = new ProcessBuilder(command).redirectErrorStream(true).start();
    killer = new Thread(process::destroyForcibly);
    Runtime.getRuntime().addShutdownHook(killer);
    listener = Thread.ofPlatform().daemon().start(this::listen);
  }

  private void listen() {
    try (BufferedReader output = process.inputReader()) {
      output.lines().forEach(lines::add);
    } catch (IOException | UncheckedIOException e) {
      lines.add(e.toString());
    }
  }

  /** Waits for the next line of output that holds a text, and returns what follows that. */
  public String await(String text) throws InterruptedException {
    StringBuilder passed = new StringBuilder();
    Instant deadline = Instant.now().plus(PATIENCE);
    while ((listener.isAlive() || !lines.isEmpty()) && Instant.now().isBefore(deadline)) {
      String line = lines.poll(100, TimeUnit.MILLISECONDS);
      if (line != null && line.contains(text)) {
        return line.substring(line.indexOf(text) + text.length()).strip();
      } else if (line != null) {
        passed.append('\n').append(line);
      }
    }
    throw new IllegalStateException("A process did not say '" + text + "', but:" + passed);
  }

  /** Ends the child's input, and waits for it to exit. */
  public void stop() throws IOException, InterruptedException {
    process.getOutputStream().close();
    if (!process.waitFor(PATIENCE) || process.exitValue() != 0) {
      throw new IllegalStateException("A process failed:\n" + String.join("\n", lines));
    }
  }

  @Override
  public void close() {
    process.destroyForcibly().onExit().join();
    Runtime.getRuntime().removeShutdownHook(killer);
  }
}
