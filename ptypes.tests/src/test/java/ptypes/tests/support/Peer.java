package ptypes.tests.support;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.file.Path;
import java.util.List;

/**
 * Another JVM that uses a {@link Ledger} store as it is told to; {@link PeerMain} has the orders.
 */
public final class Peer implements AutoCloseable {
  private final Process process;
  private final Writer orders;
  private final BufferedReader answers;

  /** Starts the JVM, through the words of {@code wrapper} if there are any. */
  public Peer(String... wrapper) throws IOException {
    ProcessBuilder builder =
        ChildJvm.current()
            .command(
                "-XX:TieredStopAtLevel=1",
                "-XX:+UseSerialGC",
                "-cp",
                System.getProperty("java.class.path"),
                PeerMain.class.getName());
    builder.command().addAll(0, List.of(wrapper));
    process = builder.redirectErrorStream(true).start();
    orders = process.outputWriter(UTF_8);
    answers = process.inputReader(UTF_8);
  }

  /** Gives an order and returns its result, or the class and message of its exception. */
  public String ask(String order, Object argument) {
    tell(order, argument);
    return answer();
  }

  /** Does the same for an order without an argument. */
  public String ask(String order) {
    return ask(order, "");
  }

  /** Gives an order that must succeed. */
  public void run(String order, Object argument) {
    String answer = ask(order, argument);
    if (!answer.equals("done")) {
      throw new AssertionError(order + " " + argument + ": " + answer);
    }
  }

  /** Returns whether the peer is refused a store because it is locked. */
  public boolean isLockedOutOf(Path store) {
    return ask("open", store).startsWith("StorageLockedException");
  }

  /** Gives an order and leaves its {@link #answer} for later. */
  public void tell(String order, Object argument) {
    try {
      orders.write(order + " " + argument + "\n");
      orders.flush();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Returns whether {@link #answer} would return at once. */
  public boolean hasAnswer() throws IOException {
    return answers.ready();
  }

  /** Waits for the next answer. */
  public String answer() {
    try {
      String line = answers.readLine();
      if (line == null) {
        throw new AssertionError("The JVM has ended");
      }
      return line;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Ends the JVM as {@code kill -9} does, and waits until it is gone. */
  public void kill() {
    process.destroyForcibly().onExit().join();
  }

  @Override
  public void close() {
    kill();
  }
}
