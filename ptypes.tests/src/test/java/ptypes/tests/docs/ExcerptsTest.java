package ptypes.tests.docs;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import ptypes.tests.support.Checkout;

/**
 * A block after {@code <!-- from FILE -->} is a run of lines of that file, which other tests run.
 */
class ExcerptsTest {
  private static final Pattern EXCERPT =
      Pattern.compile("(?s)<!-- from (\\S+) -->\n```\\w+\n(.*?)```");

  private static String read(Path file) throws IOException {
    return Files.readString(file).replace("\r\n", "\n");
  }

  private static String unindented(String code) {
    return "\n" + code.replaceAll("(?m)^ +", "");
  }

  @Test
  void eachIsAsItsFileHasIt() throws IOException {
    try (Stream<Path> docs = Files.list(Checkout.ROOT.resolve("docs"))) {
      for (Path page : docs.filter(file -> file.toString().endsWith(".md")).toList()) {
        String text = read(page);
        List<MatchResult> excerpts = EXCERPT.matcher(text).results().toList();
        assertThat(excerpts).as("%s", page).hasSize(text.split("\n<!-- from ", -1).length - 1);
        for (MatchResult excerpt : excerpts) {
          assertThat(unindented(read(Checkout.ROOT.resolve(excerpt.group(1)))))
              .as("%s, as %s shows it", excerpt.group(1), page.getFileName())
              .contains(unindented(excerpt.group(2)));
        }
      }
    }
  }

  @Test
  void theTutorialHasNoCodeButTheExamples() throws IOException {
    String tutorial = read(Checkout.ROOT.resolve("docs/tutorial.md"));

    assertThat(Pattern.compile("(.*)\n```java").matcher(tutorial).results())
        .isNotEmpty()
        .allMatch(block -> block.group(1).startsWith("<!-- from examples/ptypes.examples.shop/"));
  }
}
