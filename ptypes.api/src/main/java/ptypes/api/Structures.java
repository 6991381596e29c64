package ptypes.api;

import java.util.Objects;

/**
 * Copies between structures, which end with their transaction, and records, which do not.
 *
 * {@snippet :
 * record Line(String product, int quantity) {}
 * record Receipt(long id, List<Line> lines) {}
 *
 * Receipt receipt = storage.read(tx -> Structures.copy(tx.root().lastOrder(), Receipt.class));
 * storage.write(tx -> Structures.copy(receipt, tx.create(Order.class)));
 * }
 *
 * <p>Each component goes with the field of its name, or of its {@link StoredName}. Other fields are
 * left alone. A component may be declared as:
 *
 * <ul>
 *   <li>the field's own type, if that is a value, or another number that loses nothing;
 *   <li>a record, for a structure or for another record, by these same rules;
 *   <li>a sealed interface of records that are named as the subtypes or cases are;
 *   <li>a {@link Ref}, for a structure;
 *   <li>a {@code String} or another enum, for an enum;
 *   <li>a collection or map interface of {@code java.util}, or an array, of any of these;
 *   <li>an {@link java.util.Optional} of any of these, in place of null.
 * </ul>
 */
public final class Structures {
  private Structures() {}

  /**
   * Returns a new record with the values of a structure's fields. Its collections are unmodifiable,
   * and keep the stored order.
   *
   * @throws IllegalArgumentException if a component has no field or cannot hold its value, or if
   *     the components lead round a cycle of objects, or through over 100 in a row
   * @throws SchemaException if the record is in a module that gives no access to it
   */
  public static <R extends Record> R copy(Structure from, Class<R> record) {
    Objects.requireNonNull(record, "record");
    return record.cast(Engine.structures().copyOut(Objects.requireNonNull(from, "from"), record));
  }

  /**
   * Sets a structure's fields, those without a setter too, to the components of a record, and
   * returns the structure.
   *
   * <p>A record that stands for a structure always becomes a new one. To refer to one that exists,
   * declare the component as that structure or as a {@link Ref}. A collection is emptied and filled
   * again.
   *
   * @throws IllegalArgumentException if a component has no field that can hold its value; no field
   *     has changed then. If an index refuses a value, the fields before it have.
   * @throws IllegalStateException unless the structure is of a write transaction
   */
  public static <S extends Structure> S copy(Record from, S into) {
    Engine.structures()
        .copyIn(Objects.requireNonNull(from, "from"), Objects.requireNonNull(into, "into"));
    return into;
  }

  /**
   * Returns the write transaction of a structure, for code that is handed the one alone and must
   * create others. It can be neither committed nor closed through the result.
   *
   * @throws IllegalStateException unless the structure is of a write transaction that is open
   */
  public static WriteTransaction<?> transactionOf(Structure structure) {
    return (WriteTransaction<?>)
        Engine.structures().transactionOf(Objects.requireNonNull(structure, "structure"));
  }
}
