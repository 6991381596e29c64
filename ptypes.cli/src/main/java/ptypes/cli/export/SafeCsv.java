package ptypes.cli.export;

import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.LineDelimiter;
import de.siegmar.fastcsv.writer.QuoteStrategy;
import java.io.IOException;
import java.io.Writer;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import ptypes.cli.console.Escapes;
import ptypes.cli.console.Failure;
import ptypes.cli.console.Figures;
import ptypes.cli.console.Terminal;
import ptypes.cli.value.Formulas;

/** CSV that is safe to open in a spreadsheet and to show on a terminal, unless it must be exact. */
public final class SafeCsv implements AutoCloseable {
  private static final QuoteStrategy QUOTES =
      new QuoteStrategy() {
        @Override
        public boolean quoteEmpty(int line, int field) {
          return true;
        }

        // Where semicolons or tabs are the custom, a spreadsheet would start a new cell there.
        // And a row of nothing but spaces would be taken for an empty line.
        @Override
        public boolean quoteValue(int line, int field, String value) {
          return value.indexOf(';') >= 0 || value.indexOf('\t') >= 0 || value.isBlank();
        }
      };

  private final CsvWriter csv;
  private final boolean exact;
  private long changed;

  public SafeCsv(Writer out, boolean exact) {
    this.csv = CsvWriter.builder().lineDelimiter(LineDelimiter.LF).quoteStrategy(QUOTES).build(out);
    this.exact = exact;
  }

  /** Returns the cell for a stored text. */
  public String text(String stored) {
    String safe = exact ? Escapes.encodable(stored) : Formulas.guarded(Escapes.lines(stored));
    changed += safe.length() == stored.length() ? 0 : 1;
    return safe;
  }

  public void write(List<@Nullable String> cells) {
    if (cells.stream().allMatch(Objects::isNull) && !cells.isEmpty()) {
      cells.set(0, ""); // Its quotes tell the row from an empty line.
    }
    csv.writeRecord(cells);
  }

  /** Returns how many cells were changed to make them safe. */
  public long changed() {
    return changed;
  }

  /** Tells the user of such cells, if there were any. */
  public static void note(long changed, boolean exact, Terminal terminal) {
    if (changed > 0) {
      String why =
          exact
              ? " with half of a surrogate pair, which UTF-8 cannot hold"
              : " with a formula or a control character; --exact leaves them as they are";
      terminal.tell("escaped " + Figures.count(changed, "cell") + why);
    }
  }

  /** Flushes, and leaves the writer open. */
  @Override
  public void close() {
    try {
      csv.flush();
    } catch (IOException e) {
      throw Failure.of("cannot write the output", e);
    }
  }
}
