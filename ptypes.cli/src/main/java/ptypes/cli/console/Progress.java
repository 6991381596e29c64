package ptypes.cli.console;

import java.io.PrintStream;
import me.tongfei.progressbar.DelegatingProgressBarConsumer;
import me.tongfei.progressbar.ProgressBar;
import me.tongfei.progressbar.ProgressBarStyle;
import org.jspecify.annotations.Nullable;

/** A bar that follows a task through a file, and is wiped when the task ends. */
public final class Progress implements AutoCloseable {
  static final Progress HIDDEN = new Progress(null, null);

  /** Fixed, because asking the terminal for its width takes native code. */
  private static final int WIDTH = 72;

  private final @Nullable ProgressBar bar;
  private final @Nullable PrintStream screen;

  private Progress(@Nullable ProgressBar bar, @Nullable PrintStream screen) {
    this.bar = bar;
    this.screen = screen;
  }

  static Progress shown(String task, long totalBytes, PrintStream screen) {
    ProgressBar bar =
        ProgressBar.builder()
            .setTaskName(task)
            .setInitialMax(Math.max(1, totalBytes))
            .setUnit(" MiB", 1 << 20)
            .setStyle(ProgressBarStyle.ASCII)
            .setUpdateIntervalMillis(200)
            .setConsumer(
                new DelegatingProgressBarConsumer(line -> screen.print('\r' + line), WIDTH))
            .build();
    return new Progress(bar, screen);
  }

  /** Moves the bar. Any thread may call this. */
  public void reach(long bytes) {
    if (bar != null) {
      bar.stepTo(bytes);
    }
  }

  @Override
  public void close() {
    if (bar != null && screen != null) {
      bar.close();
      screen.print('\r' + " ".repeat(WIDTH) + '\r');
    }
  }
}
