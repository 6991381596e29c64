package ptypes.collections;

import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import ptypes.api.Index;
import ptypes.api.Structure;

/**
 * A stored collection of structures, its <em>rows</em>, with indexes that follow every setter.
 *
 * {@snippet :
 * interface Customer extends Structure {
 *   @Unique String email();
 *   void email(String email);
 * }
 *
 * Customer ann = customers.create(c -> c.email("ann@example.org"));
 * ann.email("ann@example.com");
 * Optional<Customer> found = customers.where(Customer::email).is("ann@example.com").first();
 * }
 *
 * <p>A table is also the {@link Query} of all its rows, which are in the order of their addition. A
 * row is in at most one table at a time, and may be referred to from anywhere. Once it has been
 * removed it is an ordinary object. Adding, finding and removing a row take logarithmic time.
 *
 * <p>Every way to remove rows does what the fields that refer to them {@linkplain
 * ptypes.api.OnDelete declare}, and removes all or, if one is refused, none. Two tables are equal
 * if they are the same stored object.
 *
 * @param <T> the rows
 * @see ptypes.api.Indexed
 * @see ptypes.api.Unique
 * @see ptypes.api.Id
 */
public interface Table<T extends Structure> extends Collection<T>, Query<T> {
  /**
   * Creates a row, hands it to {@code initializer}, and then adds it. For a subtype, {@link #add}
   * what the transaction creates.
   *
   * @throws DuplicateKeyException if a unique index has its values already; nothing changes then
   */
  T create(Consumer<? super T> initializer);

  /**
   * Adds a row at the end, and gives it its {@link ptypes.api.Id}.
   *
   * @return false if it is in this table already
   * @throws DuplicateKeyException if a unique index has its values already; nothing changes then
   * @throws IllegalArgumentException if it is in another table
   */
  @Override
  boolean add(T row);

  /**
   * Returns the row with this {@link ptypes.api.Id}.
   *
   * @throws UnsupportedOperationException if the rows have none
   */
  Optional<T> find(long id);

  /** Returns the indexes that this table keeps, those of its rows' supertypes and subtypes too. */
  List<Index> indexes();

  @Override
  Stream<T> stream();
}
