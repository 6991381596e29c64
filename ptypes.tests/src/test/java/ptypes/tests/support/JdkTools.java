package ptypes.tests.support;

import static ptypes.tests.support.BuiltModules.searchPath;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.spi.ToolProvider;

/** Makes real artifacts with javac, jar and jlink, run inside this JVM. */
public final class JdkTools {
  private JdkTools() {}

  /**
   * Fills a class folder. The keys of {@code files} are relative names such as {@code p/A.java}:
   * Java sources are compiled, and anything else is a resource. With a {@code module-info.java} the
   * dependencies go on the module path, and otherwise on the class path.
   *
   * @return {@code classes}
   */
  public static Path compile(Path classes, Map<String, String> files, List<Path> dependencies)
      throws IOException {
    Path sourceRoot = classes.resolveSibling(classes.getFileName() + "-sources");
    List<String> sources = new ArrayList<>();
    for (Map.Entry<String, String> file : files.entrySet()) {
      boolean isSource = file.getKey().endsWith(".java");
      Path target = (isSource ? sourceRoot : classes).resolve(file.getKey());
      Files.createDirectories(target.getParent());
      Files.writeString(target, file.getValue());
      if (isSource) {
        sources.add(target.toString());
      }
    }
    if (!sources.isEmpty()) {
      List<String> arguments = new ArrayList<>(List.of("-proc:none", "-d", classes.toString()));
      arguments.add(files.containsKey("module-info.java") ? "--module-path" : "--class-path");
      arguments.add(searchPath(dependencies.isEmpty() ? List.of(sourceRoot) : dependencies));
      arguments.addAll(sources);
      run("javac", arguments);
    }
    return classes;
  }

  /** Packs a class folder, and returns {@code jar}. */
  public static Path jar(Path jar, Path classes) throws IOException {
    Files.createDirectories(jar.toAbsolutePath().getParent());
    run("jar", List.of("--create", "--file", jar.toString(), "-C", classes.toString(), "."));
    return jar;
  }

  /** Links the given root modules into a run-time image, and returns {@code image}. */
  public static Path jlink(Path image, List<Path> modulePath, String... roots) {
    run(
        "jlink",
        List.of(
            "--module-path=" + searchPath(modulePath),
            "--add-modules=" + String.join(",", roots),
            "--output=" + image));
    return image;
  }

  /** Runs a tool of the JDK, and fails with its output unless it succeeds. */
  public static void run(String tool, List<String> arguments) {
    StringWriter output = new StringWriter();
    PrintWriter writer = new PrintWriter(output, true);
    ToolProvider provider = ToolProvider.findFirst(tool).orElseThrow();
    if (provider.run(writer, writer, arguments.toArray(String[]::new)) != 0) {
      throw new AssertionError(tool + " " + arguments + " failed:\n" + output);
    }
  }
}
