package ptypes.tests.support;

import java.io.File;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;

/** Finds the ptypes modules of this build: jars under {@code mvn verify}, else class folders. */
public final class BuiltModules {
  private BuiltModules() {}

  /** Returns where the module with this name, such as {@code ptypes.api}, was built. */
  public static Path path(String module) {
    return Arrays.stream(System.getProperty("java.class.path").split(File.pathSeparator, -1))
        .map(Path::of)
        .filter(
            entry ->
                entry.endsWith(Path.of(module, "target", "classes"))
                    || String.valueOf(entry.getFileName()).startsWith(module + "-"))
        .findFirst()
        .orElseThrow(() -> new IllegalStateException(module + " is not on the class path"));
  }

  /** Returns the {@link #path} of each module. */
  public static List<Path> paths(String... modules) {
    return Arrays.stream(modules).map(BuiltModules::path).toList();
  }

  /** Joins entries into the value of a {@code --module-path} or {@code --class-path} option. */
  public static String searchPath(List<Path> entries) {
    return entries.stream().map(Path::toString).collect(Collectors.joining(File.pathSeparator));
  }
}
