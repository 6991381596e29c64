package ptypes.cli.console;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;

/**
 * Standard output, in UTF-8. It throws {@link ClosedPipe} or {@link Failure} if it cannot write.
 */
public final class Output extends Writer {
  private final Writer out;
  private final boolean isPipe;

  Output(OutputStream stream, boolean isPipe) {
    this.isPipe = isPipe;
    out = new BufferedWriter(new OutputStreamWriter(stream, UTF_8), 1 << 15);
  }

  @Override
  public void write(char[] chars, int offset, int length) {
    try {
      out.write(chars, offset, length);
    } catch (IOException e) {
      throw unwritable(e);
    }
  }

  @Override
  public void write(String text) {
    write(text.toCharArray(), 0, text.length());
  }

  @Override
  public void flush() {
    try {
      out.flush();
    } catch (IOException e) {
      throw unwritable(e);
    }
  }

  @Override
  public void close() {
    flush();
  }

  private RuntimeException unwritable(IOException cause) {
    // The message is in the user's language, but not every system tells what kind a file is.
    boolean pipe = isPipe || String.valueOf(cause.getMessage()).contains("pipe");
    return pipe ? new ClosedPipe() : Failure.of("cannot write the output", cause);
  }
}
