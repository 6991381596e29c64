package ptypes.cli.load;

import static java.util.Objects.requireNonNull;

import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import ptypes.api.Field;
import ptypes.api.Migration;
import ptypes.api.Schema;
import ptypes.api.SchemaException;
import ptypes.cli.console.Escapes;
import ptypes.cli.console.Failure;
import ptypes.cli.console.Progress;
import ptypes.cli.console.Terminal;
import ptypes.cli.infer.Survey;
import ptypes.cli.load.Routes.Parsed;
import ptypes.cli.table.Input;
import ptypes.cli.table.Row;
import ptypes.cli.value.Misfit;
import ptypes.cli.value.Names;
import ptypes.collections.ReferencedRowException;

/**
 * The import into one collection. It plans by the first rows, and surveys the rest while it stores
 * them. If all rows give the same plan, the input has been read once. If not, or if a row does not
 * fit, it ends with {@link Misjudged}, and is then sure of its plan for another transaction.
 */
final class Job {
  private static final int FIRST_ROWS = 5_000;
  private static final int FIRST_CHARACTERS = 1 << 21;

  /** Ends the transaction of a job whose first rows were not enough to go by. */
  static final class Misjudged extends RuntimeException {
    private static final long serialVersionUID = 1L;
  }

  /** Ends a reading early. */
  private static final class Enough extends RuntimeException {
    private static final long serialVersionUID = 1L;
  }

  private final Destination destination;
  private final Input input;
  private final Request request;
  private final @Nullable Rejects rejects;
  private final Terminal terminal;

  private Survey survey;

  /** Whether the survey is that of all rows. */
  private boolean sure;

  private volatile boolean inDoubt;
  private volatile boolean hasFaults;

  Job(Destination destination, Request request, @Nullable Rejects rejects, Terminal terminal) {
    this.destination = destination;
    this.input = destination.input();
    this.request = request;
    this.rejects = rejects;
    this.terminal = terminal;
    this.survey = newSurvey();
    try (Progress progress = terminal.progress("Reading", input.size())) {
      input.read(
          progress,
          row -> {
            if (survey.rows() == FIRST_ROWS || survey.length() > FIRST_CHARACTERS) {
              throw new Enough();
            }
            examine(row, survey);
          });
      sure = true;
    } catch (Enough _) {
      // The rest is surveyed later.
    }
  }

  /** Surveys all rows, unless that has been done. */
  void makeSure() {
    if (!sure) {
      Survey all = newSurvey();
      try (Progress progress = terminal.progress("Reading", input.size())) {
        ReadAhead.<Row>run(
            rows -> input.read(progress, rows), Row::weight, row -> examine(row, all));
      }
      survey = all;
      sure = true;
    }
  }

  /** Returns what the user should know about the files, even if the import fails. */
  List<String> notesOnInput() {
    return input.notes();
  }

  Result run(Migration migration, List<String> notes) {
    Schema schema = migration.schema();
    Field stored = destination.in(schema);
    if (stored != null && request.mode() == Request.Mode.REPLACE) {
      clear(migration.root().get(stored.name()));
    }
    boolean nothing = sure && survey.rows() == 0 && input.columns().isEmpty() && !hasFaults;
    if (nothing && stored != null && !stored.type().parameters().isEmpty()) {
      return new Result(destination.path(), stored.type(), 0, 0, 0, List.of()); // JSON's [].
    }
    Planner planner;
    Plan plan;
    Target target;
    try {
      planner = new Planner(schema, destination, survey, request);
      plan = planner.plan();
    } catch (Failure e) {
      // In JSON, a column that is missing so far may yet come.
      throw sure || input.isDelimited() ? e : new Misjudged();
    }
    if (stored != null && migration.root().get(stored.name()) instanceof Map<?, ?> dict) {
      checkKey(dict, notes);
    }
    try {
      target = prepare(migration, plan);
    } catch (Failure | SchemaException e) {
      throw sure ? e : new Misjudged();
    }

    Survey all = sure ? null : newSurvey();
    load(target, all);
    if (all != null) {
      survey = all;
      sure = true;
      planner = new Planner(schema, destination, all, request);
      if (inDoubt || !planner.plan().equals(plan)) {
        inDoubt = false;
        throw new Misjudged();
      }
    }
    notes.addAll(planner.notes());
    notes.addAll(target.notes());
    return target.result(plan);
  }

  /** By another column, an upsert would add every row again, and a table let the old key repeat. */
  private void checkKey(Map<?, ?> dict, List<String> notes) {
    List<String> holders = KeyColumns.likely(dict);
    String key = request.key();
    if (key != null && !holders.isEmpty() && Names.find(holders, key) < 0) {
      String holder = Escapes.quote(holders.getFirst());
      if (request.mode() == Request.Mode.UPSERT || !request.indexes().isEmpty()) {
        throw destination.unfit("its key is " + holder + ", which --key must name");
      }
      notes.add(
          "the older rows of %s have %s for their key, and these have %s"
              .formatted(destination.path(), holder, Escapes.quote(key)));
    }
  }

  private Target prepare(Migration migration, Plan plan) {
    Reshaping.apply(migration, plan, request);
    Target target = new Target(migration, plan, destination, request.mode() == Request.Mode.UPSERT);
    target.expect(
        sure ? survey.rows() : survey.rows() * input.size() / Math.max(1, survey.length()));
    return target;
  }

  private void clear(@Nullable Object collection) {
    try {
      if (collection instanceof Map<?, ?> dict) {
        dict.clear();
      } else if (collection instanceof Collection<?> rows) {
        rows.clear();
      }
    } catch (ReferencedRowException e) {
      throw new Failure(
          "cannot replace the rows of " + destination.path() + ": " + e.getMessage(), e);
    }
  }

  /** One thread reads, surveys and parses, while this one stores. */
  private void load(Target target, @Nullable Survey rest) {
    Routes routes = target.routes();
    try (Progress progress = terminal.progress("Storing", input.size())) {
      ReadAhead.<Parsed>run(
          queue -> input.read(progress, row -> parse(row, rest, routes, queue)),
          parsed -> parsed.row().weight(),
          parsed -> store(parsed, target));
    }
  }

  private void parse(Row row, @Nullable Survey rest, Routes routes, Consumer<Parsed> queue) {
    if (rest != null) {
      examine(row, rest);
    }
    if (inDoubt) {
      return;
    }
    Parsed parsed = null;
    try {
      parsed = row.fault() == null ? routes.parse(row) : null;
    } catch (Misfit e) {
      misfit(row, e);
    }
    queue.accept(parsed != null ? parsed : new Parsed(row, new Object[0]));
  }

  private void store(Parsed parsed, Target target) {
    Row row = parsed.row();
    try {
      if (row.fault() == null && !inDoubt) {
        target.add(parsed);
      }
    } catch (Misfit e) {
      misfit(row, e);
    }
    if (row.fault() != null && !inDoubt) {
      if (rejects == null) {
        throw row.failure();
      }
      rejects.add(row);
    }
  }

  /** Until the plan is sure, the plan may be at fault, and not the row. */
  private void misfit(Row row, Misfit misfit) {
    if (sure) {
      row.refuse(requireNonNull(misfit.getMessage()));
    } else {
      inDoubt = true;
    }
  }

  /** A malformed row says nothing about types. */
  private void examine(Row row, Survey into) {
    if (row.fault() == null) {
      into.add(row);
    } else if (rejects == null) {
      throw row.failure();
    } else {
      hasFaults = true;
    }
  }

  private Survey newSurvey() {
    return new Survey(input, request.decimalMark(), request.dateOrder());
  }
}
