package ptypes.cli.sql;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import java.io.BufferedReader;
import java.io.InputStreamReader;
import java.io.UncheckedIOException;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import ptypes.cli.console.Escapes;
import ptypes.cli.console.Failure;
import ptypes.cli.console.Output;
import ptypes.cli.console.Terminal;
import ptypes.cli.export.SafeCsv;

/** Runs statements and dot commands on one store, and prints their results. */
public final class Session {
  static final List<String> COMMANDS = List.of(".tables", ".schema", ".format", ".help", ".quit");

  private static final String HELP =
      """
      SELECT ...;       Runs a query. It may take several lines, and ends with a semicolon.
      EXPLAIN SELECT    Shows how it would be answered.
      .tables           Lists the tables.
      .schema [TABLE]   Lists their columns, and the keys and indexes by which rows are found.
      .format FORMAT    Writes results as table, csv, json or jsonl.
      .quit             Ends the shell, as Ctrl-D does.
      Tab completes a name, Ctrl-R searches the history, and Ctrl-C stops a query.
      """;

  private final Connection connection;
  private final Terminal terminal;
  private final boolean exact;
  private Format format;
  private volatile @Nullable Statement running;

  public Session(Connection connection, Terminal terminal, Format format, boolean exact) {
    this.connection = connection;
    this.terminal = terminal;
    this.format = format;
    this.exact = exact;
  }

  /** Runs every statement of a text, up to the first that fails. */
  public void runAll(String text) {
    if (runLines(text.lines().iterator()) == 0) {
      throw new Failure("there is no statement to run");
    }
  }

  /** Does the same with standard input, as it arrives. */
  public void runInput() {
    BufferedReader in = new BufferedReader(new InputStreamReader(terminal.in(), UTF_8));
    try {
      runLines(in.lines().map(line -> line.replaceFirst("^\ufeff", "")).iterator());
    } catch (UncheckedIOException e) {
      throw Failure.of("cannot read standard input", Objects.requireNonNull(e.getCause()));
    }
  }

  private int runLines(Iterator<String> lines) {
    int width = terminal.isScreen() ? Screen.width() : TableResult.ANY_WIDTH;
    Script script = new Script();
    int count = 0;
    for (boolean more = true; more; ) {
      more = lines.hasNext();
      for (String statement : more ? script.add(lines.next()) : script.finish()) {
        count++;
        if (!run(statement, width)) {
          return count;
        }
      }
    }
    return count;
  }

  /**
   * Runs one statement or dot command, and returns whether to go on.
   *
   * @throws Failure if it is wrong
   */
  boolean run(String text, int width) {
    try {
      if (text.startsWith(".")) {
        return command(text.replaceFirst("\\s*;$", "").split("\\s+", 2));
      }
      query(text, width);
      return true;
    } catch (SQLException e) {
      throw new Failure(Mistakes.describe(e, text), e);
    }
  }

  /** Stops the statement that is running. Any thread may call this. */
  void cancel() {
    Statement statement = running;
    try {
      if (statement != null) {
        statement.cancel();
      }
    } catch (SQLException _) {
      // It has just ended.
    }
  }

  /** Has Calcite load its classes, while the first query is being typed. */
  void warmUp() {
    try (Statement statement = connection.createStatement()) {
      statement.execute("SELECT n, count(*) FROM (VALUES 1, 2) t(n) WHERE n > 1 GROUP BY n");
    } catch (SQLException _) {
      // The first query will say what is wrong.
    }
  }

  Listings listings() throws SQLException {
    return new Listings(connection);
  }

  private void query(String sql, int width) throws SQLException {
    Output out = terminal.out();
    try (Statement statement = connection.createStatement()) {
      running = statement;
      ResultSet result = statement.executeQuery(sql);
      switch (format) {
        case TABLE -> new TableResult(Heading.of(result), out, width).write(result);
        case CSV -> SafeCsv.note(CsvResult.write(result, out, exact), exact, terminal);
        case JSON, JSONL -> JsonResult.write(result, out, format == Format.JSON);
      }
    } finally {
      running = null;
      out.flush();
    }
  }

  private boolean command(String[] words) throws SQLException {
    String argument = words.length > 1 ? words[1] : null;
    switch (words[0].toLowerCase(Locale.ROOT)) {
      case ".tables" ->
          terminal.print(
              listings().tables().stream()
                  .map(table -> Escapes.line(Listings.written(table)) + "\n")
                  .collect(joining()));
      case ".schema" -> terminal.print(listings().schema(argument));
      case ".format", ".mode" -> format = formatCalled(argument);
      case ".help" -> terminal.print(HELP);
      case ".quit", ".exit" -> {
        return false;
      }
      default ->
          throw new Failure(
              "there is no command %s, only %s".formatted(words[0], String.join(", ", COMMANDS)));
    }
    return true;
  }

  private static Format formatCalled(@Nullable String name) {
    return Stream.of(Format.values())
        .filter(format -> format.name().equalsIgnoreCase(name))
        .findFirst()
        .orElseThrow(() -> new Failure(".format takes table, csv, json or jsonl"));
  }
}
