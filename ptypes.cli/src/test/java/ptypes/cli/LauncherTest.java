package ptypes.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.nio.file.attribute.PosixFilePermissions;
import java.time.Instant;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** Runs {@code bin/ptypes} in a checkout whose JDK and Maven only say how they were called. */
@EnabledOnOs({OS.LINUX, OS.MAC})
class LauncherTest {
  private static final List<String> MODULES =
      List.of(
          "ptypes.text",
          "ptypes.pkgutil",
          "ptypes.api",
          "ptypes.mmap",
          "ptypes.collections",
          "ptypes.cli");

  @TempDir Path folder;
  private Path checkout;

  @BeforeEach
  void layOutCheckout() throws IOException {
    checkout = folder.resolve("a checkout");
    for (String script : List.of("bin/ptypes", "bin/launch.sh")) {
      write(checkout.resolve(script), Files.readString(Path.of("..", script)));
    }
    write(checkout.resolve("pom.xml"), "<project>\n  <version>9.9</version>\n</project>\n");
    for (String module : MODULES) {
      write(checkout.resolve(module + "/src/main/A.java"), "");
    }
    write(folder.resolve("jdk/release"), "JAVA_VERSION=\"25.0.1\"\n");
    write(folder.resolve("jdk/bin/javac"), "");
    write(folder.resolve("jdk/bin/java"), "#!/bin/sh\nfor word; do echo \"$word\"; done; cat\n");
    write(
        folder.resolve("tools/mvn"),
        """
        #!/bin/sh
        echo built >> ../builds; echo noise; cat > /dev/null
        [ -e ../broken ] && exit 1
        for m in ptypes.*; do mkdir -p $m/target; touch $m/target/$m-9.9.jar; done
        """);
    Files.createSymbolicLink(folder.resolve("link"), checkout.resolve("bin/ptypes"));
  }

  private static void write(Path file, String content) throws IOException {
    Files.createDirectories(file.getParent());
    Files.writeString(file, content);
    Files.setPosixFilePermissions(file, PosixFilePermissions.fromString("rwx------"));
  }

  private String launch(int status) throws Exception {
    write(folder.resolve("input"), "the input");
    ProcessBuilder builder =
        new ProcessBuilder(folder.resolve("link").toString(), "two words")
            .redirectInput(folder.resolve("input").toFile())
            .redirectErrorStream(true);
    builder.environment().put("JAVA_HOME", folder.resolve("jdk").toString());
    builder.environment().merge("PATH", folder.resolve("tools") + ":", (old, ours) -> ours + old);
    Process process = builder.start();
    String output = new String(process.getInputStream().readAllBytes(), UTF_8);
    assertThat(process.waitFor()).as(output).isEqualTo(status);
    return output;
  }

  @Test
  void buildsQuietlyAndOnlyWhatIsStale() throws Exception {
    assertThat(launch(0))
        .doesNotContain("noise")
        .contains("a checkout/ptypes.cli/target/ptypes.cli-9.9.jar")
        .endsWith("\ntwo words\nthe input");
    launch(0);
    assertThat(folder.resolve("builds")).content().hasLineCount(1);

    Files.setLastModifiedTime(
        checkout.resolve("ptypes.mmap/src/main/A.java"),
        FileTime.from(Instant.now().plusSeconds(5)));
    launch(0);
    assertThat(folder.resolve("builds")).content().hasLineCount(2);
  }

  @Test
  void showsTheOutputOfAFailedBuild() throws Exception {
    write(folder.resolve("broken"), "");

    assertThat(launch(1)).contains("noise", "The build failed").doesNotContain("two words");
  }
}
