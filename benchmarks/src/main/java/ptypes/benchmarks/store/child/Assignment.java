package ptypes.benchmarks.store.child;

import java.nio.file.Path;
import java.util.List;
import ptypes.benchmarks.store.contender.Contender;
import ptypes.benchmarks.store.data.Dataset;
import ptypes.benchmarks.store.table.Place;

/** What a child JVM is to work on, as its command line carries it. */
public record Assignment(Contender contender, Dataset dataset, Path folder, int entries) {
  public static Assignment parse(String[] args) {
    return new Assignment(
        Contender.valueOf(args[0]),
        Dataset.valueOf(args[1]),
        Path.of(args[2]),
        Integer.parseInt(args[3]));
  }

  public List<String> arguments() {
    return List.of(contender.name(), dataset.name(), folder.toString(), Integer.toString(entries));
  }

  Place place() {
    return new Place(folder, entries, Place.Commits.BULK);
  }

  public static void report(String metric, double value) {
    System.out.println(metric + "=" + value);
  }
}
