package ptypes.cli.sql;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.sql.SQLException;
import java.util.List;
import java.util.Objects;
import org.jline.reader.Candidate;
import org.jline.reader.EndOfFileException;
import org.jline.reader.LineReader;
import org.jline.reader.LineReaderBuilder;
import org.jline.reader.ParsedLine;
import org.jline.reader.UserInterruptException;
import org.jline.terminal.Terminal.Signal;
import org.jline.terminal.TerminalBuilder;
import org.jspecify.annotations.Nullable;
import ptypes.cli.console.Failure;
import ptypes.cli.console.Terminal;

/** Reads statements from a person, with line editing, history and completion. */
public final class Shell {
  private final Session session;
  private final Terminal terminal;

  public Shell(Session session, Terminal terminal) {
    this.session = session;
    this.terminal = terminal;
  }

  public void run() {
    Thread.ofPlatform().daemon().start(session::warmUp);
    // This provider runs stty. The others call native code, at which the JVM would warn.
    try (var screen =
        TerminalBuilder.builder().provider("exec").encoding(UTF_8).dumb(true).build()) {
      screen.handle(Signal.INT, _ -> session.cancel());
      LineReader reader =
          LineReaderBuilder.builder()
              .terminal(screen)
              .parser(Typed::parse)
              .completer(this::complete)
              .variable(LineReader.HISTORY_FILE, historyFile())
              .variable(LineReader.SECONDARY_PROMPT_PATTERN, "    ... ")
              .option(LineReader.Option.CASE_INSENSITIVE, true)
              .option(LineReader.Option.DISABLE_EVENT_EXPANSION, true)
              .build();
      terminal.print("End a query with a semicolon. .tables lists the tables, .help the rest.\n");
      boolean more = true;
      while (more) {
        more = answer(reader);
      }
    } catch (IOException e) {
      throw Failure.of("cannot use the terminal", e);
    }
  }

  /** Returns whether to go on. */
  private boolean answer(LineReader reader) {
    try {
      Script script = new Script();
      for (String line : reader.readLine("ptypes> ").lines().toList()) {
        for (String statement : script.add(line)) {
          if (!session.run(statement, Screen.orAny(reader.getTerminal().getSize().getColumns()))) {
            return false;
          }
        }
      }
    } catch (Failure e) {
      terminal.tell(String.valueOf(e.getMessage()));
    } catch (UserInterruptException _) {
      // Ctrl-C drops what has been typed.
    } catch (EndOfFileException _) {
      return false;
    }
    return true;
  }

  private void complete(LineReader reader, ParsedLine line, List<Candidate> candidates) {
    try {
      for (String word : Completions.of((Typed) line, session.listings())) {
        candidates.add(new Candidate(word));
      }
    } catch (SQLException _) {
      // The next statement will say what is wrong with the store.
    }
  }

  /** Queries hold stored values, so only the user may read it. Null keeps the history in memory. */
  private static @Nullable Path historyFile() {
    String home =
        Objects.requireNonNullElse(System.getenv("HOME"), System.getProperty("user.home"));
    Path file = Path.of(home, ".ptypes_history");
    try {
      return Files.createFile(
          file, PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString("rw-------")));
    } catch (FileAlreadyExistsException _) {
      return Files.isWritable(file) ? file : null;
    } catch (IOException | UnsupportedOperationException _) {
      return null;
    }
  }
}
