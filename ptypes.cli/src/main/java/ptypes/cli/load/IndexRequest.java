package ptypes.cli.load;

import java.util.List;
import java.util.stream.Stream;
import ptypes.api.Index;
import ptypes.cli.console.Escapes;
import ptypes.cli.console.Failure;
import ptypes.cli.value.Names;

/**
 * An index as the command line names it.
 *
 * @param columns one name, or several with commas between them
 */
public record IndexRequest(String columns, boolean isUnique) {
  public static List<IndexRequest> of(List<String> plain, List<String> unique) {
    return Stream.concat(
            unique.stream().map(columns -> new IndexRequest(columns, true)),
            plain.stream().map(columns -> new IndexRequest(columns, false)))
        .toList();
  }

  /** Returns the index of a structure that has fields of these names. */
  public Index on(String structure, List<String> names) {
    String[] parts =
        Names.find(names, columns) >= 0 ? new String[] {columns} : columns.split(",", -1);
    String[] fields = Stream.of(parts).map(part -> field(names, part)).toArray(String[]::new);
    return isUnique ? Index.unique(structure, fields) : Index.of(structure, fields);
  }

  private static String field(List<String> names, String wanted) {
    int index = Names.find(names, wanted);
    if (index < 0) {
      throw new Failure(
          "the rows have no column " + Escapes.quote(wanted) + "; they have " + Names.list(names));
    }
    return names.get(index);
  }
}
