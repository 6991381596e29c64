package ptypes.cli.load;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import ptypes.api.Type;
import ptypes.cli.value.DateOrder;
import ptypes.cli.value.DecimalMark;

/**
 * What the user asks of an import.
 *
 * @param key the column that tells the rows apart, if any
 * @param types the types that were chosen, by column
 */
public record Request(
    Mode mode,
    @Nullable String key,
    List<IndexRequest> indexes,
    Map<String, Type> types,
    @Nullable DecimalMark decimalMark,
    @Nullable DateOrder dateOrder) {
  /** What becomes of the rows that are stored already. */
  public enum Mode {
    /** They stay as they are. */
    ADD,

    /** One with the key of a new row takes that row's values. */
    UPSERT,

    /** They go. */
    REPLACE
  }
}
