package ptypes.mmap.disk;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import ptypes.mmap.os.FileNames;
import ptypes.mmap.os.FileNames.Spelling;

/**
 * Copies Linux's ACLs, through GNU {@code cp}. The JDK can neither read one nor remove one that a
 * file has inherited from its folder. {@code Files.copy} carries one over, but only with all the
 * data, and drops the process's lock on the source.
 */
final class HiddenAcls {
  private static final String CP = "/bin/cp";

  /** Others take the same options, and copy the mode alone. */
  private static volatile boolean isKnownToBeGnu;

  private HiddenAcls() {}

  /** Gives a file exactly the mode and ACL of another, or returns false. */
  static boolean copy(Path original, Path file) {
    try (Spelling from = FileNames.spell(original);
        Spelling to = FileNames.spell(file)) {
      if (!isKnownToBeGnu) {
        isKnownToBeGnu = String.valueOf(run(CP, "--version")).startsWith("cp (GNU coreutils)");
      }
      return isKnownToBeGnu
          && run(CP, "--attributes-only", "--preserve=mode", "--", from.text(), to.text()) != null;
    } catch (IOException _) {
      return false;
    }
  }

  /** Returns what a command printed, or null if it failed. It waits through interrupts. */
  private static @Nullable String run(String... command) throws IOException {
    ProcessBuilder builder = new ProcessBuilder(command).redirectErrorStream(true);
    builder.environment().clear();
    Process process = builder.start();
    process.getOutputStream().close();
    try (InputStream output = process.getInputStream()) {
      String text = new String(output.readAllBytes(), ISO_8859_1);
      return process.onExit().join().exitValue() == 0 ? text : null;
    }
  }
}
