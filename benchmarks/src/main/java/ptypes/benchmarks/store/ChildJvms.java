package ptypes.benchmarks.store;

import java.io.File;
import java.io.IOException;
import java.lang.ProcessBuilder.Redirect;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import ptypes.benchmarks.store.child.Assignment;
import ptypes.benchmarks.store.contender.Contender;

/** Runs the main classes that need a new JVM, with a contender's flags and jars alone. */
final class ChildJvms {
  private static final String JAVA =
      Path.of(System.getProperty("java.home"), "bin", "java").toString();

  private ChildJvms() {}

  /** Waits for the child, and returns the figures that it printed. */
  static List<Sample> run(Class<?> main, Assignment assignment, List<String> flags)
      throws IOException, InterruptedException {
    return run(main, assignment.contender(), assignment.arguments(), flags);
  }

  static List<Sample> run(
      Class<?> main, Contender contender, List<String> arguments, List<String> flags)
      throws IOException, InterruptedException {
    List<String> command = new ArrayList<>(List.of(JAVA, "-cp", classPath(contender)));
    command.addAll(contender.jvmFlags());
    command.addAll(flags);
    command.add(main.getName());
    command.addAll(arguments);
    Process child = new ProcessBuilder(command).redirectError(Redirect.INHERIT).start();
    List<Sample> samples = new ArrayList<>();
    for (String line : child.inputReader().readAllLines()) {
      if (line.matches("\\w+=[-\\d.E]+")) {
        String[] parts = line.split("=", 2);
        samples.add(new Sample(parts[0], Double.parseDouble(parts[1])));
      } else {
        System.err.println(line);
      }
    }
    if (child.waitFor() != 0) {
      throw new IOException("This failed: " + String.join(" ", command));
    }
    return samples;
  }

  private static String classPath(Contender contender) {
    List<String> prefixes = new ArrayList<>(List.of("benchmarks"));
    prefixes.addAll(contender.jarPrefixes());
    List<String> jars = List.of(System.getProperty("java.class.path").split(File.pathSeparator));
    return prefixes.stream()
        .flatMap(prefix -> jars.stream().filter(jar -> new File(jar).getName().startsWith(prefix)))
        .collect(Collectors.joining(File.pathSeparator));
  }
}
