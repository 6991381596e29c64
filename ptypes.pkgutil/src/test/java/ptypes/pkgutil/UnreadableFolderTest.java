package ptypes.pkgutil;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;

/** Permissions do not bind root, so the listing is made by a JVM without that privilege. */
@DisabledOnOs(value = OS.WINDOWS, disabledReason = "It has no POSIX permissions")
class UnreadableFolderTest extends ClassPathFixture {
  static final class Lister {
    private Lister() {}

    public static void main(String[] arguments) throws IOException {
      for (PackageEntry entry :
          PackagePaths.walkPackages(List.of(Path.of(arguments[0]).toUri()), "")) {
        System.out.println(entry.qualifiedName());
      }
    }
  }

  @Test
  void isSkipped() throws Exception {
    write("a/A.class", "");
    write("z/Z.class", "");
    Path closed = write("m/M.class", "").getParent();
    List<String> command = new ArrayList<>();
    if (System.getProperty("user.name").equals("root")) {
      assumeTrue(Files.isExecutable(Path.of("/usr/bin/setpriv")));
      command.addAll(List.of("/usr/bin/setpriv", "--bounding-set=-all", "--inh-caps=-all"));
    }
    command.addAll(
        List.of(
            Path.of(System.getProperty("java.home"), "bin", "java").toString(),
            "-cp",
            System.getProperty("java.class.path"),
            Lister.class.getName(),
            work.toString()));

    Files.setPosixFilePermissions(closed, Set.of());
    Process lister = new ProcessBuilder(command).start();
    String output = new String(lister.getInputStream().readAllBytes(), UTF_8);
    Files.setPosixFilePermissions(closed, PosixFilePermissions.fromString("rwx------"));

    assertThat(output.lines()).containsExactly("a", "a.A", "z", "z.Z");
  }
}
