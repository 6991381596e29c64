package ptypes.tests.crash;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import ptypes.api.Durability;
import ptypes.tests.crash.DoomedWriter.Phase;
import ptypes.tests.support.BuiltModules;
import ptypes.tests.support.ChildJvm;
import ptypes.tests.support.JdkTools;

/** Starts {@link DoomedWriter}s. A thousand of them spend most of their lives starting. */
record Launcher(List<String> options) {
  static Launcher plain() {
    return new Launcher(List.of("-cp", System.getProperty("java.class.path")));
  }

  /** Takes a few seconds to let one writer record the classes that the others will need. */
  static Launcher trained(Path folder)
      throws IOException, InterruptedException, URISyntaxException {
    List<Path> entries =
        new ArrayList<>(
            BuiltModules.paths(
                "ptypes.api", "ptypes.mmap", "ptypes.collections", "ptypes.pkgutil"));
    entries.add(
        Path.of(Launcher.class.getProtectionDomain().getCodeSource().getLocation().toURI()));
    List<Path> jars = new ArrayList<>();
    for (Path entry : entries) {
      // The cache takes classes from jars alone.
      jars.add(
          Files.isDirectory(entry)
              ? JdkTools.jar(folder.resolve(jars.size() + ".jar"), entry)
              : entry);
    }
    String classPath = BuiltModules.searchPath(jars);
    Path cache = folder.resolve("writer.aot");
    Process trainee =
        new Launcher(List.of("-cp", classPath, "-Xlog:disable", "-XX:AOTCacheOutput=" + cache))
            .command(folder.resolve("training.pt"), Durability.SYNC, 0, Phase.COMPACTING, -1)
            .redirectError(ProcessBuilder.Redirect.DISCARD)
            .start();
    trainee.getInputStream().close(); // It ends once it has been through every phase.
    trainee.waitFor();
    assertThat(cache).isNotEmptyFile();
    return new Launcher(List.of("-cp", classPath, "-XX:AOTCache=" + cache));
  }

  ProcessBuilder command(Path store, Durability durability, int seed, Phase phase, int changes) {
    Stream<Object> words =
        Stream.of(
                List.of("-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC", "-XX:-UsePerfData"),
                options,
                List.of(DoomedWriter.class.getName(), store, durability, seed, phase, changes))
            .flatMap(List::stream);
    return ChildJvm.current().command(words.map(String::valueOf).toArray(String[]::new));
  }
}
