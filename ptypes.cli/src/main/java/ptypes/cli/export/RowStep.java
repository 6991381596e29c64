package ptypes.cli.export;

import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import ptypes.api.Field;
import ptypes.api.Type;
import ptypes.cli.console.Escapes;
import ptypes.cli.console.Failure;
import ptypes.cli.value.DecimalMark;
import ptypes.cli.value.Misfit;
import ptypes.cli.value.Names;
import ptypes.cli.value.Notation;
import ptypes.cli.value.Types;
import ptypes.collections.FieldPath;
import ptypes.collections.Table;

/** A step such as {@code id=7}, which leads to a table's row whatever its number is. */
public final class RowStep {
  private RowStep() {}

  /** Returns whether a step has this form. */
  public static boolean isOne(String step) {
    return step.contains("=");
  }

  /** Returns the row, or null if there is none. If there are several, it fails. */
  public static @Nullable Object find(Table<?> table, Type row, String step, Types types) {
    int sign = step.indexOf('=');
    List<Field> fields = types.fields(row.name());
    List<String> names = fields.stream().map(Field::name).toList();
    int index = Names.find(names, step.substring(0, sign));
    Function<String, Object> parser =
        index < 0
            ? null
            : types.parser(fields.get(index).type(), new Notation(DecimalMark.POINT, null, false));
    if (parser == null) {
      throw new Failure(
          "%s names no column of single values; %s has %s"
              .formatted(Escapes.quote(step), row, Names.list(names)));
    }
    Object value;
    try {
      value = parser.apply(step.substring(sign + 1));
    } catch (Misfit e) {
      throw new Failure("the value in " + Escapes.quote(step) + " " + e.getMessage(), e);
    }
    List<?> found = table.where(FieldPath.field(names.get(index))).is(value).limit(2).toList();
    if (found.size() > 1) {
      throw new Failure("more than one row has " + Escapes.quote(step));
    }
    return found.isEmpty() ? null : found.getFirst();
  }
}
