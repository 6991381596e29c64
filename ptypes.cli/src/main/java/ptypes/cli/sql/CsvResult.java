package ptypes.cli.sql;

import java.io.Writer;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import ptypes.cli.export.SafeCsv;

/** Writes rows as CSV, by the rules of {@code export}. */
public final class CsvResult {
  private CsvResult() {}

  /** Returns how many cells were changed to make them safe. */
  public static long write(ResultSet result, Writer out, boolean exact) throws SQLException {
    List<Heading> headings = Heading.of(result);
    try (SafeCsv csv = new SafeCsv(out, exact)) {
      List<@Nullable String> cells = new ArrayList<>();
      headings.forEach(heading -> cells.add(csv.text(heading.label())));
      csv.write(cells);
      while (result.next()) {
        for (int i = 0; i < headings.size(); i++) {
          String cell = result.getString(i + 1);
          boolean isNumber = headings.get(i).kind() == Heading.Kind.NUMBER;
          cells.set(i, cell == null || isNumber ? cell : csv.text(cell));
        }
        csv.write(cells);
      }
      return csv.changed();
    }
  }
}
