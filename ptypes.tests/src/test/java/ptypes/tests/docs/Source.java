package ptypes.tests.docs;

import java.net.URI;
import java.util.List;
import javax.tools.SimpleJavaFileObject;

/** A compilation unit whose lines have the numbers that they have on their page. */
final class Source extends SimpleJavaFileObject {
  final String page;
  final String className;
  private final String text;

  /** Puts {@code before} on line 1, where no block can be, and {@code after} at the end. */
  Source(String page, String className, String before, List<CodeBlock> blocks, String after) {
    super(URI.create("docs:///" + className.replace('.', '/') + ".java"), Kind.SOURCE);
    this.page = page;
    this.className = className;
    StringBuilder code = new StringBuilder(before);
    int line = 1;
    for (CodeBlock block : blocks) {
      code.repeat('\n', block.firstLine() - line).append(block.text());
      line = block.firstLine() + block.lines().size() - 1;
    }
    this.text = code + "\n" + after;
  }

  @Override
  public String getCharContent(boolean ignoreEncodingErrors) {
    return text;
  }
}
