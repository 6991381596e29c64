package ptypes.cli.export;

import java.io.IOException;
import java.io.Writer;
import ptypes.cli.console.Escapes;
import tools.jackson.core.JsonGenerator;
import tools.jackson.core.ObjectWriteContext;
import tools.jackson.core.PrettyPrinter;
import tools.jackson.core.StreamWriteConstraints;
import tools.jackson.core.StreamWriteFeature;
import tools.jackson.core.json.JsonFactory;
import tools.jackson.core.util.DefaultPrettyPrinter;
import tools.jackson.core.util.Separators;

/** JSON that is safe to show on a terminal. */
public final class Json {
  /** Past this depth lines stop moving right, or a long chain would be mostly spaces. */
  private static final int INDENTED_LEVELS = 32;

  private static final String NEW_LINE = "\n" + "  ".repeat(INDENTED_LEVELS);

  private static final JsonFactory FACTORY =
      JsonFactory.builder()
          .rootValueSeparator("")
          .disable(StreamWriteFeature.AUTO_CLOSE_TARGET, StreamWriteFeature.AUTO_CLOSE_CONTENT)
          .streamWriteConstraints(
              StreamWriteConstraints.builder().maxNestingDepth(Integer.MAX_VALUE).build())
          .build();

  private Json() {}

  /** Returns a generator that writes each value on one line. */
  public static JsonGenerator compact(Writer out) {
    return FACTORY.createGenerator(ObjectWriteContext.empty(), new Escaping(out));
  }

  /** Returns a generator that indents. */
  public static JsonGenerator indented(Writer out) {
    DefaultPrettyPrinter printer =
        new DefaultPrettyPrinter(
            Separators.createDefaultInstance()
                .withObjectNameValueSpacing(Separators.Spacing.AFTER)
                .withObjectEmptySeparator("")
                .withArrayEmptySeparator(""));
    printer.indentObjectsWith(new Indenter());
    printer.indentArraysWith(new Indenter());
    ObjectWriteContext context =
        new ObjectWriteContext.Base() {
          @Override
          public PrettyPrinter getPrettyPrinter() {
            return printer;
          }
        };
    return FACTORY.createGenerator(context, new Escaping(out));
  }

  private static final class Indenter implements DefaultPrettyPrinter.Indenter {
    @Override
    public void writeIndentation(JsonGenerator out, int level) {
      out.writeRaw(NEW_LINE, 0, 1 + 2 * Math.min(level, INDENTED_LEVELS));
    }

    @Override
    public boolean isInline() {
      return false;
    }
  }

  /** Escapes what JSON allows raw but a terminal acts on. That can only occur inside a string. */
  private static final class Escaping extends Writer {
    private final Writer out;

    /** The first half of a surrogate pair that a write ended with, or nothing. */
    private String pending = "";

    Escaping(Writer out) {
      this.out = out;
    }

    @Override
    public void write(char[] chars, int offset, int length) throws IOException {
      String text = pending.concat(new String(chars, offset, length));
      boolean split = !text.isEmpty() && Character.isHighSurrogate(text.charAt(text.length() - 1));
      int end = text.length() - (split ? 1 : 0);
      pending = text.substring(end);
      out.write(Escapes.lines(text.substring(0, end)));
    }

    @Override
    public void flush() throws IOException {
      out.flush();
    }

    @Override
    public void close() throws IOException {
      out.close();
    }
  }
}
