package ptypes.api;

import java.util.List;
import java.util.Locale;
import java.util.Objects;

/**
 * An index as a {@link Schema} has it: what {@link Indexed}, {@link Unique} or {@link Id} declares.
 * Each table keeps it for those of its rows that are of the structure.
 *
 * @param structure the stored name of the structure
 * @param fields the stored names of its fields, most significant first
 * @param kind whether values may repeat
 * @param onDelete if the first field is a reference, what the removal of its target does
 */
public record Index(String structure, List<String> fields, Kind kind, OnDelete onDelete) {
  /** What an index asks of its values. Each kind asks more than the one before. */
  public enum Kind {
    /** Values may repeat; see {@link Indexed}. */
    PLAIN,

    /** Only nulls may repeat; see {@link Unique}. */
    UNIQUE,

    /** The table gives the values; see {@link Id}. */
    ID
  }

  /**
   * Checks the names and copies the list.
   *
   * @throws SchemaException if there is no field
   */
  public Index {
    Names.check(structure);
    fields = List.copyOf(fields);
    Objects.requireNonNull(kind, "kind");
    Objects.requireNonNull(onDelete, "onDelete");
    if (fields.isEmpty()) {
      throw new SchemaException("An index of " + structure + " needs a field");
    }
  }

  /** Returns an index whose values may repeat. */
  public static Index of(String structure, String... fields) {
    return new Index(structure, List.of(fields), Kind.PLAIN, OnDelete.REFUSE);
  }

  /** Returns a unique index. */
  public static Index unique(String structure, String... fields) {
    return new Index(structure, List.of(fields), Kind.UNIQUE, OnDelete.REFUSE);
  }

  /** Returns the index of a {@code long} field that numbers the rows. */
  public static Index id(String structure, String field) {
    return new Index(structure, List.of(field), Kind.ID, OnDelete.REFUSE);
  }

  /** Returns this index with another rule for removals. */
  public Index withOnDelete(OnDelete rule) {
    return new Index(structure, fields, kind, rule);
  }

  /** Returns the index as in {@code unique index Customer(email)}. */
  @Override
  public String toString() {
    String label = (kind == Kind.PLAIN ? "" : kind.name() + " ") + "index ";
    String rule =
        onDelete == OnDelete.REFUSE ? "" : " on delete " + onDelete.name().replace('_', ' ');
    return label.toLowerCase(Locale.ROOT)
        + structure
        + "("
        + String.join(", ", fields)
        + ")"
        + rule.toLowerCase(Locale.ROOT);
  }
}
