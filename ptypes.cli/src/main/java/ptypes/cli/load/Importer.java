package ptypes.cli.load;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;
import ptypes.api.DynamicStructure;
import ptypes.api.Schema;
import ptypes.api.Storage;
import ptypes.cli.console.Failure;
import ptypes.cli.console.Terminal;

/** One import of files into collections in fields of the root, all or nothing. */
public final class Importer {
  private final List<Job> jobs;
  private final @Nullable Rejects rejects;
  private final Terminal terminal;

  /** Reads the first rows of each input. Without {@code rejects}, a bad row is a failure. */
  public Importer(
      List<Destination> destinations,
      Request request,
      @Nullable Rejects rejects,
      Terminal terminal) {
    this.jobs = destinations.stream().map(to -> new Job(to, request, rejects, terminal)).toList();
    this.rejects = rejects;
    this.terminal = terminal;
  }

  /** Stores the rows in one transaction. */
  public List<Result> into(Storage<DynamicStructure> storage) {
    try {
      return attempt(storage, (_, _) -> {});
    } catch (Job.Misjudged _) {
      return into(storage, (_, _) -> {});
    }
  }

  /** Does the same, and hands {@code viewer} each result while its elements can be read. */
  public List<Result> into(Storage<DynamicStructure> storage, BiConsumer<Result, Schema> viewer) {
    jobs.forEach(Job::makeSure);
    return attempt(storage, viewer);
  }

  private List<Result> attempt(
      Storage<DynamicStructure> storage, BiConsumer<Result, Schema> viewer) {
    List<Result> results = new ArrayList<>();
    List<String> notes = new ArrayList<>();
    try {
      storage.migrate(
          migration -> {
            if (rejects != null) {
              rejects.begin();
            }
            for (Job job : jobs) {
              results.add(job.run(migration, notes));
              viewer.accept(results.getLast(), migration.schema());
            }
            if (rejects != null) {
              rejects.end();
            }
          });
    } catch (Failure e) {
      tellOfInput(); // A row of totals, say, explains an empty key.
      throw e;
    }
    tellOfInput();
    notes.forEach(terminal::tell);
    return results;
  }

  private void tellOfInput() {
    jobs.forEach(job -> job.notesOnInput().forEach(terminal::tell));
  }
}
