package ptypes.api.rows;

import java.util.List;
import java.util.function.Function;
import ptypes.api.DynamicStructure;
import ptypes.api.Index;
import ptypes.api.spi.Codec;
import ptypes.api.spi.Container;
import ptypes.api.spi.Memory;

/**
 * A structure with its subtypes, as a {@link TableType} sees it. A row goes by its address, which
 * is what a slot of {@link #codec()} holds, and a table by its {@link Container#state()}.
 */
public interface RowType {
  /** An index that a table must keep. */
  interface RowIndex {
    /** Returns a number that survives renames, and changes when the index must be built anew. */
    int id();

    /** Returns the index as the schema has it. */
    Index declaration();

    /** Returns the structure that declares it. Rows of other types are not in it. */
    RowType rows();
  }

  /**
   * What a function reads.
   *
   * @param fields their names, each read from the result of the one before: two for {@code order ->
   *     order.customer().city()}
   * @param isOptional whether it returns the last one's value in an {@link java.util.Optional}
   */
  record Reading(List<String> fields, boolean isOptional) {}

  /** Returns the codec of references to these rows. */
  Codec<Object> codec();

  /** Returns the indexes that any of these rows can be in. */
  List<RowIndex> indexes();

  /**
   * Returns a field.
   *
   * @throws IllegalArgumentException if there is none of that name, or it is a container
   */
  Column column(String name);

  /**
   * Returns the fields that a function reads. It finds out by calling it on a stand-in.
   *
   * @throws IllegalArgumentException if the function does anything else
   */
  Reading fieldsReadBy(Memory memory, Function<?, ?> getter);

  /**
   * Returns a subtype, or this type, by its stored name.
   *
   * @throws IllegalArgumentException if it is neither
   */
  RowType subtype(String name);

  /** Does what {@link #subtype(String)} does, by the program's interface. */
  RowType subtype(Class<?> type);

  /** Returns whether every row of this type is also of the other. */
  boolean isSubtypeOf(RowType other);

  /** Returns whether a row is of this type. */
  boolean includes(Memory memory, long row);

  /** Returns the address of a value that {@link #codec()} accepts. */
  long addressOf(Object row);

  /** Returns the object that users see. */
  Object open(Memory memory, long row);

  /**
   * Returns a row as a program without classes sees it, for keys and messages. A table must work
   * with rows and values that the program has no types for.
   */
  DynamicStructure openDynamic(Memory memory, long row);

  /** Returns the table that a row is in, or zero. */
  long tableOf(Memory memory, long row);

  /** Returns the number that a row was last given by {@link #place}, or zero. */
  long numberOf(Memory memory, long row);

  /**
   * Notes in a row that it is in a table, or with zero in none, and a number for the table's use.
   */
  void place(Memory memory, long row, long table, long number);

  /**
   * Returns the tables with an index whose first field can refer to these rows, as far as the root
   * or {@code table} reaches them. That takes a walk over the objects that can lead to one.
   */
  List<Container> referrers(Memory memory, long table);

  /** Returns the name of the field that holds a table, or else its type, for a message. */
  String nameOf(Memory memory, long table);
}
