package ptypes.cli.browse.web;

import static java.net.HttpURLConnection.HTTP_NOT_FOUND;
import static java.net.HttpURLConnection.HTTP_OK;

import java.io.IOException;
import java.io.InputStream;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The files of the page, which are in the jar. */
final class PageFiles {
  private static final String FOLDER = "/ptypes/cli/browse/page/";

  /** No name of this form can lead out of the folder. */
  private static final Pattern NAME = Pattern.compile("(?:[a-z]+/)?(?:[a-z-]+\\.){1,3}([a-z]+)");

  private static final Map<String, String> TYPES =
      Map.of(
          "html", "text/html; charset=utf-8",
          "css", "text/css; charset=utf-8",
          "js", "text/javascript; charset=utf-8",
          "svg", "image/svg+xml");

  private PageFiles() {}

  static Response get(String name) throws IOException {
    Matcher matcher = NAME.matcher(name);
    String type = matcher.matches() ? TYPES.get(matcher.group(1)) : null;
    try (InputStream file =
        type == null ? null : PageFiles.class.getResourceAsStream(FOLDER + name)) {
      return type == null || file == null
          ? Response.text(HTTP_NOT_FOUND, "There is no such page.")
          : Response.of(HTTP_OK, type, file.readAllBytes());
    }
  }
}
