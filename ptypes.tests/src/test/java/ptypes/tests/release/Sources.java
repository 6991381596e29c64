package ptypes.tests.release;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.source.util.JavacTask;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import javax.tools.Diagnostic;
import javax.tools.DiagnosticListener;
import javax.tools.JavaCompiler;
import javax.tools.JavaFileObject;
import javax.tools.StandardJavaFileManager;
import javax.tools.ToolProvider;

/** Source files as the compiler sees them. */
record Sources(JavacTask task, StandardJavaFileManager files) implements AutoCloseable {
  /** Any error that the compiler finds fails the test. */
  static Sources under(List<Path> roots, List<String> options) throws IOException {
    List<Path> paths = new ArrayList<>();
    for (Path root : roots) {
      try (Stream<Path> tree = Files.walk(root)) {
        tree.filter(file -> file.toString().endsWith(".java")).forEach(paths::add);
      }
    }
    DiagnosticListener<JavaFileObject> strict =
        found -> {
          if (found.getKind() == Diagnostic.Kind.ERROR) {
            throw new AssertionError(found.toString());
          }
        };
    return of(paths, options, strict);
  }

  /** Reads one package by itself. Types from outside the JDK stay unknown, and keep their names. */
  static Sources alone(Path folder) throws IOException {
    try (Stream<Path> entries = Files.list(folder)) {
      List<Path> paths = entries.filter(file -> file.toString().endsWith(".java")).toList();
      return of(paths, List.of("-proc:none", "--class-path", folder.toString()), _ -> {});
    }
  }

  private static Sources of(
      List<Path> paths, List<String> options, DiagnosticListener<JavaFileObject> listener) {
    JavaCompiler javac = ToolProvider.getSystemJavaCompiler();
    StandardJavaFileManager files = javac.getStandardFileManager(listener, null, UTF_8);
    var units = files.getJavaFileObjectsFromPaths(paths);
    return new Sources(
        (JavacTask) javac.getTask(null, files, listener, options, null, units), files);
  }

  @Override
  public void close() throws IOException {
    files.close();
  }
}
