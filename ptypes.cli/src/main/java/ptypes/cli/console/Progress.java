package ptypes.cli.console;

import java.io.PrintStream;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * A bar that follows a task through a file, and is wiped when the task ends. A line that wraps
 * cannot be drawn over, and asking a terminal for its width takes native code, so the bar is short.
 */
public final class Progress implements AutoCloseable {
  private static final int CELLS = 5;

  private final String task;
  private final long totalBytes;
  private @Nullable PrintStream screen;
  private String shown = "";
  private long percent = -1;

  Progress(String task, long totalBytes, @Nullable PrintStream screen) {
    this.task = task;
    this.totalBytes = Math.max(1, totalBytes);
    this.screen = screen;
    reach(0);
  }

  /** Moves the bar. Any thread may call this. */
  public synchronized void reach(long bytes) {
    long reached = Math.min(100, 100 * bytes / totalBytes);
    if (screen != null && reached != percent) {
      percent = reached;
      int filled = (int) (CELLS * percent / 100);
      String bar = "#".repeat(filled) + ".".repeat(CELLS - filled);
      shown = String.format(Locale.ROOT, "%s %s %3d%%", task, bar, percent);
      screen.print('\r' + shown);
    }
  }

  @Override
  public synchronized void close() {
    if (screen != null) {
      screen.print('\r' + " ".repeat(shown.length()) + '\r');
      screen = null;
    }
  }
}
