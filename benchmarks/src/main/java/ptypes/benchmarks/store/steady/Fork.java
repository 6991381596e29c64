package ptypes.benchmarks.store.steady;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import ptypes.benchmarks.store.contender.Contender;
import ptypes.benchmarks.store.data.Data;
import ptypes.benchmarks.store.table.AgentTable;
import ptypes.benchmarks.store.table.NumberTable;
import ptypes.benchmarks.store.table.Place;

/** What the runner tells each forked JVM. */
@State(Scope.Benchmark)
public class Fork {
  @Param("PTYPES")
  public Contender contender;

  /** The folder of the table, which is loaded already. */
  @Param("")
  public String folder;

  @Param("0")
  public int entries;

  @Param("BULK")
  public Place.Commits commits;

  /** Whether many other stored types are to be used first. */
  @Param("false")
  public boolean crowded;

  @Setup
  public void gatherCrowd() throws IOException {
    if (crowded) {
      Crowd.exercise(Files.createTempDirectory(Path.of(folder).getParent(), "crowd"));
    }
  }

  Place place() {
    return new Place(Path.of(folder), entries, commits);
  }

  NumberTable numbers() throws Exception {
    NumberTable table = contender.tables().numbers(place());
    if (contender.isLimit()) {
      table.load(Data.numbers(entries));
    }
    return table;
  }

  AgentTable agents() throws Exception {
    AgentTable table = contender.tables().agents(place());
    if (contender.isLimit()) {
      table.load(Data.texts(entries, AgentTable.AGENT_BYTES));
    }
    return table;
  }
}
