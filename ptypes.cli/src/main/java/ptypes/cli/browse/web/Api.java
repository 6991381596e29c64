package ptypes.cli.browse.web;

import static java.net.HttpURLConnection.HTTP_BAD_REQUEST;
import static java.net.HttpURLConnection.HTTP_INTERNAL_ERROR;
import static java.net.HttpURLConnection.HTTP_NOT_FOUND;
import static java.net.HttpURLConnection.HTTP_OK;
import static java.net.HttpURLConnection.HTTP_UNAVAILABLE;
import static java.util.concurrent.TimeUnit.NANOSECONDS;

import java.time.Duration;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import ptypes.api.DynamicStructure;
import ptypes.api.Storage;
import ptypes.api.StorageException;
import ptypes.cli.browse.answer.Answer;
import ptypes.cli.browse.answer.Overview;
import ptypes.cli.browse.answer.Pages;
import ptypes.cli.browse.answer.Parameters;
import ptypes.cli.browse.answer.Profiles;
import ptypes.cli.browse.answer.Statements;
import ptypes.cli.browse.answer.Views;
import ptypes.cli.browse.grid.Bookmarks;
import ptypes.cli.browse.grid.Deadline;
import ptypes.cli.browse.grid.Reading;
import ptypes.cli.browse.grid.Refusal;
import ptypes.cli.console.Failure;

/** The page's questions. Each is answered from the last commit, in a transaction of its own. */
final class Api {
  private final Storage<DynamicStructure> storage;
  private final Duration timeLimit;
  private final Statements statements;
  private final Bookmarks bookmarks = new Bookmarks();
  private final Running running = new Running();

  private @Nullable Answer usage;
  private long commitOfUsage;

  Api(Storage<DynamicStructure> storage, Duration timeLimit) {
    this.storage = storage;
    this.timeLimit = timeLimit;
    this.statements = new Statements(storage);
  }

  Response answer(String question, Parameters parameters) {
    Deadline deadline = new Deadline(timeLimit);
    running.add(deadline, parameters.text("ticket"));
    try {
      return question.equals("csv")
          ? Download.csv(out -> statements.writeCsv(parameters, deadline, out))
          : Response.json(HTTP_OK, answer(question, parameters, deadline));
    } catch (Refusal e) {
      return error(
          switch (e.reason()) {
            case MISTAKE -> HTTP_BAD_REQUEST;
            case NOT_FOUND -> HTTP_NOT_FOUND;
            case TOO_COSTLY -> HTTP_UNAVAILABLE;
          },
          e.getMessage());
    } catch (StorageException | Failure e) {
      return error(HTTP_INTERNAL_ERROR, e.getMessage());
    } catch (OutOfMemoryError _) {
      return error(HTTP_UNAVAILABLE, "Out of memory. Allow more, as with JAVA_OPTS=-Xmx4g.");
    } finally {
      running.remove(deadline);
    }
  }

  void cancelAll() {
    running.close();
  }

  static Response error(int status, @Nullable String message) {
    return Response.json(status, new Answer().with("error", message));
  }

  private Answer answer(String question, Parameters parameters, Deadline deadline) {
    return switch (question) {
      case "status" -> Overview.sizes(storage.stats());
      case "store" -> store(deadline);
      case "usage" -> usage();
      case "types" -> read(deadline, Overview::types);
      case "view" -> read(deadline, reading -> Views.of(parameters, reading));
      case "rows" -> read(deadline, reading -> Pages.rows(parameters, reading));
      case "count" -> read(deadline, reading -> Pages.count(parameters, reading));
      case "profile" -> read(deadline, reading -> Profiles.of(parameters, reading));
      case "tables" -> statements.tables();
      case "sql" -> statements.firstRows(parameters, deadline);
      case "cancel" -> cancel(String.valueOf(parameters.text("of")));
      default -> throw Refusal.notFound("There is no such question.");
    };
  }

  private Answer read(Deadline deadline, Function<Reading, Answer> question) {
    return storage.read(tx -> question.apply(new Reading(tx, bookmarks, deadline)));
  }

  private Answer store(Deadline deadline) {
    Answer store =
        Overview.sizes(storage.stats())
            .with("name", storage.path().getFileName())
            .with("path", storage.path().toAbsolutePath())
            .with("timeLimit", timeLimit.toSeconds());
    return read(deadline, reading -> store.with("collections", Overview.collections(reading)));
  }

  /** This walks the whole store, so it is done once for a commit, and for one caller at a time. */
  private synchronized Answer usage() {
    long commit = storage.stats().commits();
    if (usage == null || commit != commitOfUsage) {
      long start = System.nanoTime();
      usage =
          new Answer()
              .with("commits", commit)
              .with("types", Overview.usage(storage.usage()))
              .with("millis", NANOSECONDS.toMillis(System.nanoTime() - start));
      commitOfUsage = commit;
    }
    return usage;
  }

  private Answer cancel(String ticket) {
    running.cancel(ticket);
    return new Answer();
  }
}
