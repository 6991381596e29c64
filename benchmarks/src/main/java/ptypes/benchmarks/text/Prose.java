package ptypes.benchmarks.text;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.CharacterCodingException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.regex.Pattern;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import ptypes.text.Strings;

/** Paragraphs of real prose, each on one line, because Commons Text breaks only at spaces. */
final class Prose {
  private static final Pattern JAVADOC = Pattern.compile("/\\*\\*(.*?)\\*/", Pattern.DOTALL);
  private static final Pattern MARGIN = Pattern.compile("(?m)^[ \\t]*\\*");
  private static final Pattern BLANK_LINE = Pattern.compile("\\n\\s*\\n");
  private static final Pattern MARKUP = Pattern.compile("\\{@\\w+|</?\\w+>|}");
  private static final Pattern NOT_PROSE = Pattern.compile("[@<{=]");
  private static final int SHORTEST_PARAGRAPH = 140;

  private Prose() {}

  /** The paragraphs of a UTF-8 file, which blank lines separate. */
  static List<String> ofFile(Path file) throws IOException {
    try {
      return paragraphs(Files.readString(file));
    } catch (CharacterCodingException e) {
      throw new IOException(file + " is not UTF-8", e);
    }
  }

  /** The running text in the Javadoc of this JDK's {@code java.base}. */
  static List<String> ofJavadoc() throws IOException {
    Path sources = Path.of(System.getProperty("java.home"), "lib", "src.zip");
    if (!Files.exists(sources)) {
      throw new IOException(sources + " is missing; give a text file as the argument");
    }
    List<String> prose = new ArrayList<>();
    try (ZipFile zip = new ZipFile(sources.toFile())) {
      for (ZipEntry entry : Collections.list(zip.entries())) {
        if (entry.getName().startsWith("java.base/java/")) {
          try (InputStream in = zip.getInputStream(entry)) {
            JAVADOC
                .matcher(new String(in.readAllBytes(), UTF_8))
                .results()
                .map(comment -> MARGIN.matcher(comment.group(1)).replaceAll(""))
                .flatMap(comment -> paragraphs(MARKUP.matcher(comment).replaceAll("")).stream())
                .filter(text -> text.length() >= SHORTEST_PARAGRAPH)
                .filter(text -> !NOT_PROSE.matcher(text).find())
                .forEach(prose::add);
          }
        }
      }
    }
    return prose.stream().distinct().toList();
  }

  private static List<String> paragraphs(String text) {
    return BLANK_LINE
        .splitAsStream(text)
        .map(paragraph -> Strings.join(Strings.split(paragraph)))
        .filter(paragraph -> !paragraph.isEmpty())
        .toList();
  }
}
