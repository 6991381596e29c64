package ptypes.collections.query;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import ptypes.api.rows.Column;
import ptypes.api.rows.RowType;
import ptypes.api.spi.Memory;
import ptypes.collections.FieldPath;

/** A field of a row, or of what the row's references lead to. */
public final class Path {
  private final Column[] references;
  private final Column column;
  private final List<String> names;
  private final KeyOrder order;

  /** Whether the user gives and gets its values in an {@link Optional}. */
  private final boolean isOptional;

  private Path(Column[] references, Column column, List<String> names, boolean isOptional) {
    this.isOptional = isOptional;
    this.references = references;
    this.column = column;
    this.names = names;
    this.order = new KeyOrder(column.keys());
  }

  /** Returns the field that a getter reads, or that a {@link FieldPath} names. */
  public static Path of(Memory memory, RowType rows, Function<?, ?> getter) {
    memory.checkReadable();
    RowType.Reading reading =
        getter instanceof FieldPath<?> named
            ? new RowType.Reading(named.names(), false)
            : rows.fieldsReadBy(memory, Objects.requireNonNull(getter, "field"));
    List<String> names = reading.fields();
    Column[] references = new Column[names.size() - 1];
    RowType type = rows;
    for (int i = 0; i < references.length; i++) {
      references[i] = type.column(names.get(i));
      type = targetOf(references[i]);
    }
    return new Path(references, type.column(names.getLast()), names, reading.isOptional());
  }

  private static RowType targetOf(Column reference) {
    return reference
        .target()
        .orElseThrow(
            () ->
                new IllegalArgumentException(
                    "%s is a %s, and only a reference can be followed"
                        .formatted(reference.name(), reference.codec().type())));
  }

  /** Returns the last field. */
  public Column column() {
    return column;
  }

  public KeyOrder order() {
    return order;
  }

  /** Returns whether this is the row's own field of that name. */
  public boolean isField(String name) {
    return references.length == 0 && column.name().equals(name);
  }

  /** Returns whether every row has a key here, which {@link Column#wordIn} gives. */
  boolean isWord() {
    return references.length == 0 && !column.isNullable();
  }

  public boolean isSameAs(Path other) {
    return names.equals(other.names);
  }

  /** Throws unless users can tell which of two values comes first. */
  public Path requireOrdered() {
    if (!column.codec().isOrdered()) {
      throw wrongType("which has no order");
    }
    return this;
  }

  public IllegalArgumentException wrongType(String why) {
    return new IllegalArgumentException(this + " is a " + column.codec().type() + ", " + why);
  }

  public @Nullable Object keyIn(Memory memory, long row) {
    long owner = ownerIn(memory, row);
    return owner == 0 ? null : column.keyIn(memory, owner);
  }

  public @Nullable Object valueIn(Memory memory, long row) {
    long owner = ownerIn(memory, row);
    return owner == 0 ? null : column.valueIn(memory, owner);
  }

  /** Returns a value of the field as the user's getter returns it. */
  public @Nullable Object wrap(@Nullable Object value) {
    return isOptional ? Optional.ofNullable(value) : value;
  }

  /** Undoes {@link #wrap}. */
  public @Nullable Object unwrap(@Nullable Object given) {
    return isOptional && given instanceof Optional<?> optional ? optional.orElse(null) : given;
  }

  private long ownerIn(Memory memory, long row) {
    long owner = row;
    for (int i = 0; i < references.length && owner != 0; i++) {
      owner = references[i].targetIn(memory, owner);
    }
    return owner;
  }

  @Override
  public String toString() {
    return String.join(".", names);
  }
}
