package ptypes.benchmarks.store;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.openjdk.jmh.runner.RunnerException;
import ptypes.benchmarks.store.child.Assignment;
import ptypes.benchmarks.store.child.FirstGet;
import ptypes.benchmarks.store.child.Prepare;
import ptypes.benchmarks.store.contender.Contender;
import ptypes.benchmarks.store.data.Folders;
import ptypes.benchmarks.store.plan.Input;
import ptypes.benchmarks.store.plan.Job;
import ptypes.benchmarks.store.server.Shift;

/** Does jobs. It loads each contender's table when it is first needed, and keeps it until told. */
final class Lab {
  /** Touched at the start, so that no operation waits for the heap to grow. */
  private static final List<String> SERVER_HEAP =
      List.of("-Xms1g", "-Xmx1g", "-XX:+AlwaysPreTouch");

  private final Path folder;
  private final boolean quick;
  private final JmhForks jmh;
  private final List<String> childFlags;
  private final Set<Assignment> loaded = new HashSet<>();

  Lab(Path folder, boolean quick, JmhForks jmh, List<String> childFlags) {
    this.folder = folder;
    this.quick = quick;
    this.jmh = jmh;
    this.childFlags = childFlags;
  }

  List<Sample> run(Job job, Contender contender)
      throws IOException, InterruptedException, RunnerException {
    Input input = job.input();
    Path tableFolder = Files.createDirectories(folderOf(input).resolve(contender.id()));
    Assignment assignment =
        new Assignment(contender, input.dataset(), tableFolder, input.entries(quick));
    return switch (job) {
      case Job.Steady steady -> {
        load(assignment);
        yield jmh.run(steady, assignment);
      }
      case Job.Opening _ -> {
        load(assignment);
        List<Sample> samples = new ArrayList<>();
        for (int i = 0; i < (quick ? 1 : 5); i++) {
          samples.addAll(ChildJvms.run(FirstGet.class, assignment, childFlags));
        }
        yield samples;
      }
      case Job.Loading loading -> {
        List<String> flags = new ArrayList<>(List.of("-Xmx" + loading.heap()));
        flags.addAll(childFlags);
        yield ChildJvms.run(loading.main(), assignment, flags);
      }
      case Job.Serving serving -> {
        load(assignment);
        Duration length = Duration.ofMillis(quick ? 200 : 2000);
        Shift shift = new Shift(assignment, serving.commits(), serving.threads(), length);
        List<String> flags = new ArrayList<>(quick ? List.of("-Xmx1g") : SERVER_HEAP);
        flags.addAll(childFlags);
        yield ChildJvms.run(serving.main(), contender, shift.arguments(), flags);
      }
    };
  }

  /** Deletes every contender's table of an input. */
  void discard(Input input) throws IOException {
    Path tables = folderOf(input);
    loaded.removeIf(assignment -> assignment.folder().startsWith(tables));
    if (Files.exists(tables)) {
      Folders.delete(tables);
    }
  }

  private Path folderOf(Input input) {
    return folder.resolve(input.name());
  }

  private void load(Assignment assignment) throws IOException, InterruptedException {
    if (!assignment.contender().isLimit() && !loaded.contains(assignment)) {
      ChildJvms.run(Prepare.class, assignment, List.of("-Xmx2g"));
      loaded.add(assignment);
    }
  }
}
