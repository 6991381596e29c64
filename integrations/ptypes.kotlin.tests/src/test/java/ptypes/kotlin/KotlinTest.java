package ptypes.kotlin;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Kotlin's compiler takes a program that gives no type argument, and the program works. */
class KotlinTest {
  /** Without this module's own classes, which it has none of: the compiler would warn. */
  private static final String CLASS_PATH =
      Stream.of(System.getProperty("java.class.path").split(File.pathSeparator))
          .filter(entry -> Files.exists(Path.of(entry)))
          .collect(joining(File.pathSeparator));

  @TempDir Path folder;

  private record Result(int status, String out, String err) {
    String successfulOutput() {
      assertThat(status).as(out + err).isZero();
      return out;
    }
  }

  private Result java(String... arguments) throws Exception {
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(List.of("-XX:TieredStopAtLevel=1", "-Dstdout.encoding=UTF-8"));
    command.addAll(List.of(arguments));
    Path out = folder.resolve("out");
    Path err = folder.resolve("err");
    int status =
        new ProcessBuilder(command)
            .redirectOutput(out.toFile())
            .redirectError(err.toFile())
            .start()
            .waitFor();
    return new Result(status, Files.readString(out), Files.readString(err));
  }

  private Result compile(Path source, String classes) throws Exception {
    return java(
        "-cp",
        CLASS_PATH,
        "org.jetbrains.kotlin.cli.jvm.K2JVMCompiler",
        "-no-stdlib",
        "-Werror",
        "-jvm-target",
        "25",
        "-cp",
        CLASS_PATH,
        "-d",
        classes,
        source.toString());
  }

  @Test
  void theDocsQuoteTheErrorForAPlainStorage() throws Exception {
    String program =
        """
        interface Root : ptypes.api.Structure { var visits: Int }
        fun visit(storage: ptypes.api.Storage<Root>) {
          storage.write { it.root().visits += 1 }
        }
        """;

    String printed =
        compile(Files.writeString(folder.resolve("Plain.kt"), program), folder.toString()).err();

    assertThat(printed).contains("error:");
    assertThat(Files.readString(Path.of("../../docs/kotlin.md")))
        .containsIgnoringNewLines(printed.substring(printed.indexOf("error:")));
  }

  @Test
  void theWholeApiWorks() throws Exception {
    String classes = folder.resolve("classes").toString();
    compile(Path.of("src/test/resources/Library.kt"), classes).successfulOutput();

    assertThat(
            java(
                    "-cp",
                    classes + File.pathSeparator + CLASS_PATH,
                    "LibraryKt",
                    folder.resolve("library").toString())
                .successfulOutput()
                .lines())
        .containsExactly(
            "[Listing(id=1, title=Middlemarch, tags=[novel])]",
            "[Life(name=George Eliot, born=null, isLiving=false), Life(name=Homer, born=-750, isLiving=false)]",
            "undone 1",
            "[id: long, title: String, author: Author, pages: int, tags: PSet<String>]",
            "[1, Middlemarch, 1, [George Eliot], true, 881, -750.0, Middlemarch, -750, {George Eliot=881}, [novel]]",
            "881",
            "{881=1}Optional[Middlemarch]",
            "[place, XRay, größe, ärger, isbn]",
            "Measures(xRay=0.5, ärger=ja, place=Place(wing=EAST, shelf=2))");
  }
}
