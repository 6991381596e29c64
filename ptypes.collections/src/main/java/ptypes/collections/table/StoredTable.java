package ptypes.collections.table;

import java.util.AbstractCollection;
import java.util.Collection;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Spliterator;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import ptypes.api.Index;
import ptypes.api.SchemaException;
import ptypes.api.Structure;
import ptypes.api.spi.Codec;
import ptypes.api.spi.Container;
import ptypes.api.spi.Memory;
import ptypes.collections.FieldPath;
import ptypes.collections.Table;
import ptypes.collections.index.Addition;
import ptypes.collections.index.Deletion;
import ptypes.collections.index.IndexLayout;
import ptypes.collections.index.RowList;
import ptypes.collections.index.RowSet;
import ptypes.collections.index.StoredRows;
import ptypes.collections.query.Selection;

/** A table as a collection. As a query it is the selection of all its rows. */
final class StoredTable<T extends Structure> extends AbstractCollection<T>
    implements Table<T>, SelectionQuery<T>, Container, StoredRows.Holder {
  private final StoredRows rows;
  private final Memory memory;
  private final long identity;

  StoredTable(StoredRows rows, long identity) {
    this.rows = rows;
    this.memory = rows.memory();
    this.identity = identity;
  }

  @Override
  public StoredRows rows() {
    return rows;
  }

  @Override
  public Memory memory() {
    return memory;
  }

  @Override
  public long state() {
    return rows.state();
  }

  @Override
  public Selection selection() {
    return Selection.allOf(rows);
  }

  @Override
  @SuppressWarnings("unchecked") // T is the codec's class.
  public T create(Consumer<? super T> initializer) {
    memory.checkWritable();
    Objects.requireNonNull(initializer, "initializer");
    Codec<Object> codec = rows.type().codec();
    if (codec.javaType().isSealed()) {
      throw new SchemaException(
          codec.javaType().getName() + " is sealed. Create one of its subtypes, and add that");
    }
    T row = (T) codec.create(memory);
    initializer.accept(row);
    Addition.add(rows, rows.type().addressOf(row));
    return row;
  }

  @Override
  public boolean add(T row) {
    memory.checkWritable();
    return Addition.add(rows, prepare(row));
  }

  @Override
  public boolean addAll(Collection<? extends T> added) {
    return addEach(added);
  }

  boolean addEach(Collection<?> added) {
    memory.checkWritable();
    RowList prepared = new RowList();
    added.forEach(row -> prepared.add(prepare(row)));
    return Addition.addAll(rows, prepared);
  }

  private long prepare(@Nullable Object row) {
    return rows.type().addressOf(rows.type().codec().prepare(memory, row));
  }

  /** Returns the address of whatever a user asks for if it is a row of this table, or else zero. */
  private long locate(@Nullable Object object) {
    memory.checkReadable();
    if (object == null || !rows.type().codec().accepts(memory, object)) {
      return 0;
    }
    long row = rows.type().addressOf(object);
    return rows.contains(row) ? row : 0;
  }

  @Override
  public Optional<T> find(long id) {
    memory.checkReadable();
    for (IndexLayout index : rows.indexes()) {
      if (index.isId() && rows.type().isSubtypeOf(index.rows())) {
        return where(FieldPath.field(index.columns().getFirst().name())).is(id).first();
      }
    }
    throw new UnsupportedOperationException(rows.type().codec().type() + " has no field with @Id");
  }

  @Override
  public List<Index> indexes() {
    memory.checkReadable();
    return rows.indexes().stream()
        .filter(index -> rows.tree(index) != null)
        .map(IndexLayout::declaration)
        .toList();
  }

  @Override
  public int size() {
    return (int) Math.min(rows.byNumber().size(), Integer.MAX_VALUE);
  }

  @Override
  public boolean contains(@Nullable Object object) {
    return locate(object) != 0;
  }

  @Override
  public boolean containsAll(Collection<?> objects) {
    memory.checkReadable();
    return super.containsAll(objects);
  }

  @Override
  public boolean remove(@Nullable Object object) {
    return removeAll(Collections.singleton(object));
  }

  @Override
  public boolean removeAll(Collection<?> objects) {
    memory.checkWritable();
    RowSet seen = new RowSet();
    RowList doomed = new RowList();
    for (Object object : objects) {
      long row = locate(object);
      if (row != 0 && seen.add(row)) {
        doomed.add(row);
      }
    }
    Deletion.run(rows, doomed);
    return doomed.size() > 0;
  }

  @Override
  public boolean retainAll(Collection<?> objects) {
    memory.checkWritable();
    RowSet kept = new RowSet();
    for (Object object : objects) {
      long row = locate(object);
      if (row != 0) {
        kept.add(row);
      }
    }
    return removeIf(row -> !kept.contains(rows.type().addressOf(row)));
  }

  @Override
  public boolean removeIf(Predicate<? super T> filter) {
    memory.checkWritable();
    return filter(filter).delete() > 0;
  }

  @Override
  public void clear() {
    memory.checkWritable();
    Deletion.run(rows, rows.all());
  }

  @Override
  public Iterator<T> iterator() {
    return SelectionQuery.super.iterator();
  }

  @Override
  public Spliterator<T> spliterator() {
    return SelectionQuery.super.spliterator();
  }

  @Override
  public Stream<T> stream() {
    return SelectionQuery.super.stream();
  }

  @Override
  public Stream<T> parallelStream() {
    return stream();
  }

  @Override
  public boolean equals(@Nullable Object other) {
    memory.checkReadable();
    return other instanceof StoredTable<?> that
        && memory.equals(that.memory)
        && identity == that.identity;
  }

  @Override
  public int hashCode() {
    memory.checkReadable();
    return Long.hashCode(identity);
  }
}
