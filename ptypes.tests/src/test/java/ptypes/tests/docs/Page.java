package ptypes.tests.docs;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import ptypes.tests.docs.CodeBlock.Check;

/**
 * Turns the code on one page into classes.
 *
 * <p>A block with a {@code main} method is a program, and is compiled as it stands. Other blocks
 * hold type declarations, and statements that follow on from the earlier ones, with imports implied
 * and a fresh {@code Path path}. Declaring a type again starts the next version of the page's
 * program: the other types and the file at {@code path} stay, and the variables do not.
 */
final class Page {
  private static final String IMPORTS =
      """
      import module java.base;
      import static java.nio.charset.StandardCharsets.*;
      import ptypes.api.*;
      import ptypes.api.spi.*;
      import ptypes.collections.*;
      import ptypes.collections.graph.*;
      import ptypes.examples.bloom.*;
      import ptypes.mmap.*;
      import ptypes.pkgutil.*;
      import ptypes.text.*;
      """
          .replace('\n', ' ');

  private static final String MAIN =
      "class Statements { static void main(Path path) throws Throwable {";
  private static final Pattern TYPE =
      Pattern.compile(
          "(?:@\\w+(?:\\(.*?\\))? +|[a-z-]+ +)*?(?:class|interface|enum|record) +([A-Z]\\w*)");
  private static final Pattern PACKAGE = Pattern.compile("(?m)^package ([\\w.]+);");
  private static final Pattern PUBLIC_CLASS =
      Pattern.compile("(?m)^public (?:final )?class (\\w+)");
  private static final Pattern CLASS = Pattern.compile("(?m)^(?:final )?class (\\w+)");

  final List<Source> toParse = new ArrayList<>();
  final List<Source> toCompile = new ArrayList<>();

  /** The classes whose {@code main} methods to call, in order. */
  final List<String> toRun = new ArrayList<>();

  private final String name;
  private final StringBuilder imports = new StringBuilder(IMPORTS);
  private final Map<String, CodeBlock> types = new LinkedHashMap<>();
  private final List<CodeBlock> statements = new ArrayList<>();

  Page(String name, List<String> lines) {
    this.name = name;
    for (CodeBlock block : CodeBlock.allIn(lines)) {
      if (block.check() == Check.PARSE) {
        addUncompiled(block);
      } else if (block.text().contains("void main(")) {
        addProgram(block);
      } else {
        addFragments(block);
      }
    }
    endVersion();
  }

  private String uniqueName() {
    return name.replaceAll("\\W", "_") + "_" + toCompile.size();
  }

  private void addUncompiled(CodeBlock block) {
    String text = block.text();
    if (Pattern.compile("(?m)^(open )?module |^import |^package |^@|^public ")
        .matcher(text)
        .find()) {
      toParse.add(new Source(name, "Unit", "", List.of(block), ""));
    } else {
      toParse.add(new Source(name, "Unit", MAIN, List.of(block), "}}"));
    }
  }

  private void addProgram(CodeBlock block) {
    String text = block.text();
    boolean compact = Pattern.compile("(?m)^\\S*( \\S+)* ?void main\\(").matcher(text).find();
    String simple = compact ? uniqueName() : find(PUBLIC_CLASS, text, find(CLASS, text, ""));
    String home = find(PACKAGE, text, "");
    String className = home.isEmpty() ? simple : home + "." + simple;
    toCompile.add(new Source(name, className, "", List.of(block), ""));
    if (block.check() == Check.RUN) {
      toRun.add(className);
    }
  }

  private static String find(Pattern pattern, String text, String otherwise) {
    Matcher matcher = pattern.matcher(text);
    return matcher.find() ? matcher.group(1) : otherwise;
  }

  /** Splits a block at its margin, where each import, type and statement starts and ends. */
  private void addFragments(CodeBlock block) {
    List<String> lines = block.lines();
    for (int start = 0, end; start < lines.size(); start = end + 1) {
      int head = start;
      while (head < lines.size() - 1 && lines.get(head).matches("@\\w+(\\(.*\\))?\\s*(//.*)?")) {
        head++;
      }
      Matcher type = TYPE.matcher(lines.get(head));
      end = head;
      if (type.lookingAt()) {
        while (!lines.get(end).matches("(\\S.*)?}\\s*(//.*)?")) {
          end++;
        }
        if (types.containsKey(type.group(1))) {
          endVersion();
        }
        types.put(type.group(1), part(block, start, end));
      } else if (lines.get(head).startsWith("import ")) {
        imports.append(lines.get(head), 0, lines.get(head).indexOf(';') + 1);
      } else if (block.check() == Check.RUN) {
        statements.add(part(block, start, end));
      } else {
        statements.add(skipped(block));
        return;
      }
    }
  }

  private static CodeBlock part(CodeBlock block, int start, int end) {
    return new CodeBlock(
        block.firstLine() + start, block.lines().subList(start, end + 1), block.check());
  }

  /** Wraps statements, on the lines of their fence, so that they are compiled and passed over. */
  private static CodeBlock skipped(CodeBlock block) {
    List<String> lines = new ArrayList<>(block.lines());
    lines.addFirst("if (false) {");
    lines.addLast("}");
    return new CodeBlock(block.firstLine() - 1, lines, block.check());
  }

  private void endVersion() {
    if (types.isEmpty() && statements.isEmpty()) {
      return;
    }
    String home = uniqueName();
    String header = "package " + home + "; " + imports;
    types.forEach(
        (type, code) ->
            toCompile.add(new Source(name, home + "." + type, header, List.of(code), "")));
    toCompile.add(new Source(name, home + ".Statements", header + MAIN, statements, "}}"));
    toRun.add(home + ".Statements");
    statements.clear();
  }
}
