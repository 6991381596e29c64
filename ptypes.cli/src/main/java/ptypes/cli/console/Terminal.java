package ptypes.cli.console;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.Console;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;

/** The standard streams of one run of the command. */
public final class Terminal {
  private final InputStream in;
  private final Output out;
  private final PrintStream err;
  private final boolean showsProgress;
  private final boolean isOfProcess;

  public Terminal(InputStream in, OutputStream out, OutputStream err, boolean showsProgress) {
    this(in, new Output(out, false), err, showsProgress, false);
  }

  private Terminal(
      InputStream in, Output out, OutputStream err, boolean showsProgress, boolean isOfProcess) {
    this.isOfProcess = isOfProcess;
    this.in = in;
    this.out = out;
    this.err = new PrintStream(err, true, UTF_8);
    this.showsProgress = showsProgress;
  }

  /** Returns the streams of this process. {@code System.out} would hide a failure to write. */
  public static Terminal ofProcess() {
    return new Terminal(
        System.in,
        new Output(new FileOutputStream(FileDescriptor.out), device(1).startsWith("pipe:")),
        new FileOutputStream(FileDescriptor.err),
        isTerminal(2) && !"dumb".equals(System.getenv("TERM")),
        true);
  }

  private static boolean isTerminal(int descriptor) {
    String device = device(descriptor);
    return device.isEmpty()
        ? Stream.ofNullable(System.console()).anyMatch(Console::isTerminal)
        : device.startsWith("/dev/pts/") || device.startsWith("/dev/tty");
  }

  /** Returns what a file descriptor is open on, or nothing where the system does not tell. */
  private static String device(int descriptor) {
    try {
      return Files.readSymbolicLink(Path.of("/proc/self/fd/" + descriptor)).toString();
    } catch (IOException _) {
      return "";
    }
  }

  /** Returns whether a person types the input. */
  public boolean isKeyboard() {
    return isOfProcess && isTerminal(0);
  }

  /** Returns whether a person reads the results. */
  public boolean isScreen() {
    return isOfProcess && isTerminal(1);
  }

  public InputStream in() {
    return in;
  }

  /** Returns the stream for long results. Whoever writes to it does the escaping, and flushes. */
  public Output out() {
    return out;
  }

  /** Prints a short result. A closed pipe is passed over, so that the exit status still counts. */
  public void print(String text) {
    try {
      out.write(Escapes.lines(text));
      out.flush();
    } catch (ClosedPipe _) {
      // Nobody is left to tell.
    }
  }

  /** Tells the user something that is not a result. */
  public void tell(String message) {
    err.println("ptypes: " + Escapes.lines(message));
  }

  /** Starts to show the progress of a task, if somebody is watching. */
  public Progress progress(String task, long totalBytes) {
    return new Progress(task, totalBytes, showsProgress ? err : null);
  }
}
