package ptypes.cli.browse.web;

import static java.net.HttpURLConnection.HTTP_OK;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.Consumer;
import ptypes.cli.console.Failure;

/**
 * A response of any length. It is written in full to a file of this user's alone before it is sent,
 * so that a failure never looks like the end of the data, and a slow client holds no reader.
 */
final class Download {
  private Download() {}

  static Response csv(Consumer<Writer> content) {
    try {
      Path file = Files.createTempFile("ptypes-", ".csv");
      file.toFile().deleteOnExit(); // For a Ctrl-C while it is written.
      return through(file, content);
    } catch (IOException e) {
      throw Failure.of("cannot write a temporary file", e);
    }
  }

  private static Response through(Path file, Consumer<Writer> content) throws IOException {
    try {
      try (Writer out = Files.newBufferedWriter(file)) {
        content.accept(out);
      }
      return new Response(
          HTTP_OK, "text/csv; charset=utf-8", Files.size(file), Files.newInputStream(file));
    } catch (UncheckedIOException e) {
      throw e.getCause();
    } finally {
      // The open stream can still be read.
      Files.delete(file);
    }
  }
}
