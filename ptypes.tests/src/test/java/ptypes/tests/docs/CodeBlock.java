package ptypes.tests.docs;

import java.util.ArrayList;
import java.util.List;

/**
 * Java code on a Markdown page. Comments, which readers do not see, make the exceptions:
 *
 * <ul>
 *   <li>{@code <!-- not run -->} on the line before a block: it is only compiled;
 *   <li>{@code <!-- not compiled -->}: it is only parsed;
 *   <li>{@code <!-- from FILE -->}: it is left to {@link ExcerptsTest};
 *   <li>{@code <!-- java}, up to a line {@code -->}: a block that sets the scene for the next.
 * </ul>
 *
 * @param firstLine the number of its first line on the page, from 1
 */
record CodeBlock(int firstLine, List<String> lines, Check check) {
  enum Check {
    PARSE,
    COMPILE,
    RUN
  }

  static List<CodeBlock> allIn(List<String> page) {
    List<CodeBlock> blocks = new ArrayList<>();
    for (int i = 0; i < page.size(); i++) {
      String opening = page.get(i).strip();
      boolean isExcerpt = i > 0 && page.get(i - 1).startsWith("<!-- from ");
      if (opening.matches("```java\\b.*|<!-- java") && !isExcerpt) {
        String closing = opening.startsWith("`") ? "```" : "-->";
        int end = i + 1;
        while (!page.get(end).strip().equals(closing)) {
          end++;
        }
        List<String> lines =
            String.join("\n", page.subList(i + 1, end)).stripIndent().lines().toList();
        blocks.add(new CodeBlock(i + 2, lines, checkAfter(i == 0 ? "" : page.get(i - 1))));
        i = end;
      }
    }
    return blocks;
  }

  private static Check checkAfter(String line) {
    return switch (line.strip()) {
      case "<!-- not compiled -->" -> Check.PARSE;
      case "<!-- not run -->" -> Check.COMPILE;
      default -> Check.RUN;
    };
  }

  String text() {
    return String.join("\n", lines);
  }
}
