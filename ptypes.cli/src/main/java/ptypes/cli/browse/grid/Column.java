package ptypes.cli.browse.grid;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import ptypes.api.Definition;
import ptypes.api.DynamicStructure;
import ptypes.api.Type;
import ptypes.cli.value.Scalars;
import ptypes.cli.value.Types;

/** One value of each row. */
public final class Column {
  private final String name;
  private final Type type;
  private final @Nullable List<String> steps;
  private final Function<Row, @Nullable Object> reader;
  private final Types types;
  private final Kind kind;
  private final Comparator<Object> order;

  Column(
      String name,
      Type type,
      Kind kind,
      @Nullable List<String> steps,
      Function<Row, @Nullable Object> reader,
      Types types) {
    this.name = name;
    this.type = type;
    this.steps = steps;
    this.reader = reader;
    this.types = types;
    this.kind = kind;
    this.order =
        types.definition(type) instanceof Definition.OfEnum enumeration
            ? Comparator.comparingInt(constant -> enumeration.constants().indexOf(constant))
            : Column::compareNaturally;
  }

  public String name() {
    return name;
  }

  public Type type() {
    return type;
  }

  public Kind kind() {
    return kind;
  }

  /** Returns the way from a row to this value, or null for one such as a key, which has none. */
  public @Nullable List<String> steps() {
    return steps;
  }

  public @Nullable Object valueIn(Row row) {
    return reader.apply(row);
  }

  /** Returns what stands for the row's value in a sort or a comparison. */
  public @Nullable Object keyIn(Row row) {
    Object value = valueIn(row);
    if (value == null) {
      return null;
    }
    return switch (kind) {
      case REFERENCE -> Labels.of((DynamicStructure) value, types);
      case COLLECTION -> new Value(value, type).size();
      case SEALED -> ((Map<?, ?>) value).keySet().iterator().next();
      case OTHER -> Scalars.text(value);
      default -> value;
    };
  }

  /** Returns the order of {@linkplain #keyIn keys}. */
  public Comparator<Object> order() {
    return order;
  }

  @SuppressWarnings("unchecked") // The keys of one column are of one class.
  private static int compareNaturally(Object left, Object right) {
    return left instanceof byte[] bytes
        ? Arrays.compareUnsigned(bytes, (byte[]) right)
        : ((Comparable<Object>) left).compareTo(right);
  }
}
