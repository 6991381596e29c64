package ptypes.tests.shipping;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import ptypes.tests.support.Checkout;
import ptypes.tests.support.ChildJvm;
import ptypes.tests.support.ChildJvm.Result;
import ptypes.tests.support.JdkTools;

/** Runs {@code examples/run} in a copy with fresh jars, so that it starts no build within ours. */
@DisabledOnOs(OS.WINDOWS)
class ExamplesScriptTest {
  private static final String SOURCES = "examples/ptypes.examples/src/main/java/ptypes/examples/";

  private static Path script;

  @TempDir Path folder;

  @BeforeAll
  static void copyCheckout(@TempDir Path work) throws IOException {
    Path copy = work.resolve("a checkout");
    for (String file :
        List.of(
            "pom.xml",
            "bin/launch.sh",
            "examples/run",
            SOURCES + "Agents.java",
            SOURCES + "TextFile.java",
            SOURCES + "WordIndex.java")) {
      Files.createDirectories(copy.resolve(file).getParent());
      Files.copy(
          Checkout.ROOT.resolve(file), copy.resolve(file), StandardCopyOption.COPY_ATTRIBUTES);
    }
    MatchResult version =
        Pattern.compile("<version>(.*)</version>")
            .matcher(Files.readString(copy.resolve("pom.xml")))
            .results()
            .findFirst()
            .orElseThrow();
    List<String> modules = new ArrayList<>(Checkout.LIBRARIES);
    modules.add("examples/ptypes.examples");
    for (String module : modules) {
      Path home = copy.resolve(module);
      Files.createDirectories(home.resolve("src/main"));
      String jar = home.getFileName() + "-" + version.group(1) + ".jar";
      JdkTools.jar(home.resolve("target").resolve(jar), Checkout.classes(module));
    }
    script = copy.resolve("examples/run");
  }

  private Result run(String javaOptions, String... arguments) throws Exception {
    Path out = folder.resolve("out");
    Path err = folder.resolve("err");
    ProcessBuilder builder = ChildJvm.current().command().command(script.toString());
    builder.command().addAll(List.of(arguments));
    builder.environment().put("JAVA_HOME", System.getProperty("java.home"));
    builder.environment().put("JAVA_OPTS", javaOptions);
    builder.environment().put("LC_ALL", "C");
    builder.directory(folder.toFile()).redirectOutput(out.toFile()).redirectError(err.toFile());
    int status = builder.start().waitFor();
    return new Result(status, Files.readString(out), Files.readString(err));
  }

  @Test
  void oneProcessAddsAndTheNextFinds() throws Exception {
    Files.writeString(folder.resolve("my notes.txt"), "Café\nwhale, whale");

    assertThat(
            run("-Xmx32m -Xss1m", "WordIndex", "words", "add", "my notes.txt").successfulOutput())
        .isEqualTo("files: 1, words: 3, distinct: 2\n        2 whale\n        1 café\n");
    assertThat(run("", "WordIndex", "words", "find", "Whale").successfulOutput())
        .isEqualTo("whale: 2\nmy notes.txt:2\nmy notes.txt:2\n");
    assertThat(run("", "WordIndex", "absent", "find", "whale").status()).isEqualTo(1);
  }

  @Test
  void theTourRunsWithTheGivenOptions() throws Exception {
    assertThat(run("--show-version", "Agents").successfulOutput())
        .contains(System.getProperty("java.version"), "James Bond");
  }

  @Test
  void anUnknownNameListsTheExamples() throws Exception {
    Result result = run("", "TextFile");

    assertThat(result.status()).isEqualTo(2);
    assertThat(result.err()).endsWith("The examples are: Agents, WordIndex\n");
  }
}
