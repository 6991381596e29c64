package ptypes.benchmarks.store.server;

import java.io.IOException;
import java.lang.ProcessBuilder.Redirect;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import ptypes.benchmarks.store.table.NumberTable;

/** Gets of the last commit, from a store that another process commits to. */
public final class FollowingGets {
  private FollowingGets() {}

  public static void main(String[] args) throws Exception {
    Shift shift = Shift.parse(args);
    try (NumberTable table = shift.tables().followNumbers(shift.place())) {
      Process writer = startWriter(shift);
      try {
        if (!BusyWriter.READY.equals(writer.inputReader().readLine())) {
          throw new IOException("The writer did not start");
        }
        shift.measure(key -> Revisions.check(key, table.getAlone(key)));
      } finally {
        writer.getOutputStream().close();
      }
      if (writer.waitFor() != 0) {
        throw new IOException("The writer failed");
      }
    }
  }

  private static Process startWriter(Shift shift) throws IOException {
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(shift.assignment().contender().jvmFlags());
    command.addAll(List.of("-cp", System.getProperty("java.class.path")));
    command.add(BusyWriter.class.getName());
    command.addAll(shift.arguments());
    return new ProcessBuilder(command).redirectError(Redirect.INHERIT).start();
  }
}
