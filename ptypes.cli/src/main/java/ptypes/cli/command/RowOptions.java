package ptypes.cli.command;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import ptypes.api.Type;
import ptypes.cli.load.IndexRequest;
import ptypes.cli.load.Request;
import ptypes.cli.value.DateOrder;
import ptypes.cli.value.DecimalMark;
import ptypes.cli.value.Scalars;

/** The options of {@code import} that say how the rows are stored. */
final class RowOptions {
  @Option(names = "--key", paramLabel = "COLUMN", description = "Make a dict by this column.")
  @Nullable String key;

  @Option(
      names = "--index",
      paramLabel = "COLUMNS",
      description =
          "Make a table with an index of a column, or of several with commas between them. May be repeated.")
  List<String> indexes = new ArrayList<>();

  @Option(
      names = "--unique",
      paramLabel = "COLUMNS",
      description = "The same, and let no two rows be equal there.")
  List<String> unique = new ArrayList<>();

  @Option(
      names = "--upsert",
      description = "Update the rows whose key is stored already, and add the others.")
  boolean upsert;

  @Option(names = "--replace", description = "Remove the rows that are stored.")
  boolean replace;

  @Option(
      names = "--type",
      paramLabel = "COLUMN=TYPE",
      description =
          "Store a column as String, long, Long (which may be null), double, BigDecimal, LocalDate"
              + " or another built-in type. Converts yes, 12%%, $$3.00 and 3 Apr 2025. Name a"
              + " nested member as order.day. May be repeated.")
  List<String> types = new ArrayList<>();

  @Option(
      names = "--decimal",
      paramLabel = "point|comma",
      description = "What stands before a fraction: decides what 1,234 is.")
  @Nullable DecimalMark decimalMark;

  @Option(
      names = "--dates",
      paramLabel = "dmy|mdy",
      description = "The order of day and month: decides what 03/04/2025 is.")
  @Nullable DateOrder dateOrder;

  Request toRequest(Function<String, ParameterException> wrongUsage) {
    if (upsert && replace) {
      throw wrongUsage.apply("--upsert keeps the stored rows and --replace removes them; give one");
    }
    Map<String, Type> byColumn = new LinkedHashMap<>();
    for (String choice : types) {
      int sign = choice.lastIndexOf('=');
      String name = choice.substring(sign + 1);
      if (sign < 0 || name.isEmpty() || !Scalars.isBuiltIn(Type.of(name))) {
        throw wrongUsage.apply(
            "--type takes COLUMN=TYPE, where TYPE is a primitive or one of "
                + String.join(", ", Scalars.NAMES));
      }
      byColumn.put(choice.substring(0, sign), Type.of(name));
    }
    Request.Mode mode =
        upsert ? Request.Mode.UPSERT : replace ? Request.Mode.REPLACE : Request.Mode.ADD;
    return new Request(
        mode, key, IndexRequest.of(indexes, unique), byColumn, decimalMark, dateOrder);
  }
}
