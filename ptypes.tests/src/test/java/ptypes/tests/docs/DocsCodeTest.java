package ptypes.tests.docs;

import static org.assertj.core.api.Assertions.assertThat;

import com.sun.source.util.JavacTask;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import javax.tools.Diagnostic;
import javax.tools.DiagnosticListener;
import javax.tools.JavaFileObject;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import ptypes.tests.support.BuiltModules;
import ptypes.tests.support.Checkout;
import ptypes.tests.support.ChildJvm;

/** Compiles and runs the Java code of the README and the docs, by the rules in {@link Page}. */
class DocsCodeTest {
  @TempDir Path folder;

  @Test
  void theCodeInTheDocsWorks() throws Exception {
    Map<String, String> pages = new TreeMap<>();
    try (Stream<Path> docs = Files.walk(Checkout.ROOT.resolve("docs"))) {
      for (Path file :
          Stream.concat(Stream.of(Checkout.ROOT.resolve("README.md")), docs).toList()) {
        if (file.toString().endsWith(".md")) {
          pages.put(Checkout.ROOT.relativize(file).toString(), Files.readString(file));
        }
      }
    }
    assertThat(pages.values()).anyMatch(text -> text.contains("```java"));

    assertThat(problemsIn(pages)).isEmpty();
  }

  @Test
  void codeThatDoesNotCompileIsReportedByLine() throws Exception {
    String page =
        """
        <!-- not compiled -->
        ```java
        module app { requires }
        ```
        <!-- not run -->
        ```java
        Storage.shut(path);
        ```
        ```java
        void main() { Storage.open(Path.of("a program must have its own imports")); }
        ```
        """;

    assertThat(problemsIn(Map.of("a.md", page)))
        .map(problem -> problem.substring(0, problem.indexOf(": ")))
        .containsOnly("a.md:3", "a.md:7", "a.md:10");
  }

  @Test
  void codeThatThrowsIsReportedByLine() throws Exception {
    String page =
        """
        ```java
        interface Root extends Structure { String size(); }
        Storage.open(path, Root.class).close();
        ```
        <!-- not run -->
        ```java
        System.exit(1);
        ```
        ```java
        interface Root extends Structure {
          int size();
        }
        Storage.open(path, Root.class).close();
        ```
        ```java
        public class Program {
          public static void main(String[] args) { Integer.parseInt("a program runs too"); }
        }
        ```
        """;

    assertThat(problemsIn(Map.of("a.md", page)))
        .singleElement()
        .asString()
        .contains("SchemaException", "Statements.java:13", "Program.java:17");
  }

  private List<String> problemsIn(Map<String, String> texts) throws Exception {
    List<Source> toParse = new ArrayList<>();
    List<Source> toCompile = new ArrayList<>();
    List<String> toRun = new ArrayList<>();
    texts.forEach(
        (name, text) -> {
          Page page = new Page(name, text.lines().toList());
          toParse.addAll(page.toParse);
          toCompile.addAll(page.toCompile);
          page.toRun.forEach(className -> toRun.addAll(List.of(name, className)));
        });
    Path classes = Files.createDirectory(folder.resolve("classes"));
    List<Path> classPath = new ArrayList<>(List.of(classes, Checkout.bloomPlugin(folder)));
    Checkout.LIBRARIES.forEach(module -> classPath.add(BuiltModules.path(module)));

    List<String> problems = new ArrayList<>();
    if (!toParse.isEmpty()) {
      var _ = javac(toParse, classPath, problems).parse();
    }
    var _ = javac(toCompile, classPath, problems).call();
    return problems.isEmpty() ? run(toRun, classPath) : problems;
  }

  private static JavacTask javac(List<Source> sources, List<Path> path, List<String> problems) {
    DiagnosticListener<JavaFileObject> listener =
        found -> {
          if (found.getKind() == Diagnostic.Kind.ERROR) {
            String page = found.getSource() instanceof Source source ? source.page : "javac";
            problems.add(page + ":" + found.getLineNumber() + ": " + found.getMessage(Locale.ROOT));
          }
        };
    List<String> options =
        List.of(
            "-proc:none", "-d", path.getFirst().toString(), "-cp", BuiltModules.searchPath(path));
    return (JavacTask)
        ToolProvider.getSystemJavaCompiler().getTask(null, null, listener, options, null, sources);
  }

  private List<String> run(List<String> pagesAndClasses, List<Path> libraries)
      throws IOException, InterruptedException {
    List<Path> classPath = new ArrayList<>(libraries);
    classPath.add(Checkout.ROOT.resolve("ptypes.tests/target/test-classes"));
    List<String> arguments = new ArrayList<>(List.of("-ea", "-cp"));
    arguments.addAll(List.of(BuiltModules.searchPath(classPath), PageRunner.class.getName()));
    arguments.addAll(pagesAndClasses);

    ChildJvm.Result result = ChildJvm.current().runIn(folder, arguments.toArray(String[]::new));

    boolean allRan = result.out().lines().count() == pagesAndClasses.size() / 2;
    return allRan && result.status() == 0 && result.err().isEmpty()
        ? List.of()
        : List.of(result.err() + "These ran to their end:\n" + result.out());
  }
}
