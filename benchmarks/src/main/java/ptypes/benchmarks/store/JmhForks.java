package ptypes.benchmarks.store;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.profile.GCProfiler;
import org.openjdk.jmh.results.IterationResult;
import org.openjdk.jmh.results.Result;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.ChainedOptionsBuilder;
import org.openjdk.jmh.runner.options.CommandLineOptionException;
import org.openjdk.jmh.runner.options.CommandLineOptions;
import org.openjdk.jmh.runner.options.Options;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;
import org.openjdk.jmh.runner.options.VerboseMode;
import ptypes.benchmarks.store.child.Assignment;
import ptypes.benchmarks.store.contender.Contender;
import ptypes.benchmarks.store.plan.Job;

/** Runs a JMH benchmark in one forked JVM. The user's JMH options win over the defaults. */
final class JmhForks {
  /** Touched at the start, so that no iteration pays for the heap's first page faults. */
  private static final List<String> HEAP = List.of("-Xms1g", "-Xmx1g", "-XX:+AlwaysPreTouch");

  private final Options user;
  private final boolean quick;
  private final VerboseMode verbosity;

  JmhForks(List<String> userArguments, boolean quick) throws CommandLineOptionException {
    user = new CommandLineOptions(userArguments.toArray(String[]::new));
    this.quick = quick;
    verbosity = userArguments.isEmpty() ? VerboseMode.SILENT : VerboseMode.NORMAL;
  }

  /** Returns a sample of each metric for each measured iteration. */
  List<Sample> run(Job.Steady job, Assignment assignment) throws RunnerException {
    RunResult run = new Runner(options(job, assignment)).runSingle();
    List<Sample> samples = new ArrayList<>();
    for (IterationResult iteration : run.getAggregatedResult().getIterationResults()) {
      double nanos = iteration.getPrimaryResult().getScore() / job.threads();
      samples.add(new Sample(Job.Steady.NANOS, nanos));
      Result<?> allocated = iteration.getSecondaryResults().get(Job.Steady.ALLOCATED);
      if (allocated != null) {
        samples.add(new Sample(Job.Steady.ALLOCATED, allocated.getScore()));
      }
    }
    return samples;
  }

  private Options options(Job.Steady job, Assignment assignment) {
    Contender contender = assignment.contender();
    TimeValue iteration = TimeValue.milliseconds(quick ? 50 : 250);
    List<String> flags = new ArrayList<>(quick ? List.of("-Xmx1g") : HEAP);
    // JMH itself uses Unsafe, and every fork would warn of it.
    flags.add("--sun-misc-unsafe-memory-access=allow");
    flags.addAll(contender.jvmFlags());
    flags.addAll(user.getJvmArgs().orElse(List.of()));
    ChainedOptionsBuilder options =
        new OptionsBuilder()
            .parent(user)
            .include(Pattern.quote(job.type().getName() + "." + job.method()) + "$")
            .param("contender", contender.name())
            .param("folder", assignment.folder().toString())
            .param("entries", Integer.toString(assignment.entries()))
            .param("commits", job.commits().name())
            .param("crowded", Boolean.toString(job.crowded()))
            .mode(Mode.AverageTime)
            .timeUnit(TimeUnit.NANOSECONDS)
            .threads(job.threads())
            .forks(user.getForkCount().orElse(1))
            .warmupIterations(user.getWarmupIterations().orElse(quick ? 2 : 5))
            .warmupTime(user.getWarmupTime().orElse(iteration))
            .measurementIterations(user.getMeasurementIterations().orElse(quick ? 3 : 4))
            .measurementTime(user.getMeasurementTime().orElse(iteration))
            .jvmArgs(flags.toArray(String[]::new))
            .verbosity(user.verbosity().orElse(verbosity))
            .shouldFailOnError(true);
    if (contender == Contender.PTYPES && user.getProfilers().isEmpty()) {
      options.addProfiler(GCProfiler.class);
    }
    return options.build();
  }
}
