package ptypes.cli.command;

import java.sql.Connection;
import java.sql.SQLException;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import ptypes.api.DynamicStructure;
import ptypes.api.Storage;
import ptypes.cli.console.Failure;
import ptypes.cli.sql.Format;
import ptypes.cli.sql.Session;
import ptypes.cli.sql.Shell;
import ptypes.cli.sql.Sql;

/** {@code ptypes query}. */
@Command(
    name = "query",
    description = {
      "Ask a store in SQL, or open a shell for that.",
      "Each collection of the root is a table; .tables and .schema list them."
    },
    footer = {
      "  ptypes query world.ptypes 'SELECT country, count(*) FROM cities GROUP BY 1'",
      "  ptypes query world.ptypes 'SELECT * FROM cities' --format jsonl",
      "  ptypes query world.ptypes .schema",
      "  ptypes query world.ptypes"
    })
final class QueryCommand extends StoreCommand {
  @Parameters(
      index = "1",
      arity = "0..1",
      paramLabel = "SQL",
      description = "Queries, between semicolons. By default they are read from standard input.")
  @Nullable String sql;

  @Option(
      names = "--format",
      paramLabel = "FORMAT",
      description = "table, csv, json or jsonl. By default table on a terminal, and else csv.")
  @Nullable Format format;

  @Option(
      names = "--exact",
      description = "In CSV, write formulas and control characters as they are stored.")
  boolean exact;

  @Override
  public Integer call() {
    Format usual = terminal().isScreen() ? Format.TABLE : Format.CSV;
    try (Storage<DynamicStructure> storage = openForReading();
        Connection connection = Sql.connect(storage)) {
      Session session = new Session(connection, terminal(), format == null ? usual : format, exact);
      if (sql != null) {
        session.runAll(sql);
      } else if (terminal().isScreen() && terminal().isKeyboard()) {
        new Shell(session, terminal()).run();
      } else {
        session.runInput();
      }
    } catch (SQLException e) {
      throw new Failure(String.valueOf(e.getMessage()), e);
    }
    return Ptypes.SUCCESS;
  }
}
