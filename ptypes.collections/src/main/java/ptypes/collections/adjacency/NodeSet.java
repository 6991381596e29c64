package ptypes.collections.adjacency;

import java.util.Collection;
import java.util.Set;
import java.util.Spliterator;
import org.jspecify.annotations.Nullable;
import ptypes.collections.element.Bulk;
import ptypes.collections.element.Elements;
import ptypes.collections.element.Equality;
import ptypes.collections.element.Sets;
import ptypes.collections.element.StoredCollection;
import ptypes.collections.tree.Tree;

/** The nodes of a graph. */
final class NodeSet extends StoredCollection<Object> implements Set<Object> {
  private final Tables tables;
  private final Registry nodes;

  NodeSet(Tables tables) {
    super(tables.memory);
    this.tables = tables;
    this.nodes = tables.nodes;
  }

  @Override
  public int size() {
    return (int) Math.min(nodes.byId.size(), Integer.MAX_VALUE);
  }

  @Override
  public boolean contains(@Nullable Object node) {
    return nodes.idOf(node) != Registry.ABSENT;
  }

  @Override
  public boolean add(Object node) {
    memory.checkWritable();
    long lastId = tables.lastId();
    return tables.register(nodes, nodes.codec.prepare(memory, node)) > lastId;
  }

  @Override
  public boolean addAll(Collection<?> source) {
    memory.checkWritable();
    Object[] prepared = new Elements<>(nodes.codec).prepareAll(memory, source);
    long lastId = tables.lastId();
    Bulk.run(
        memory,
        _ -> {
          for (Object node : prepared) {
            tables.register(nodes, node);
          }
        });
    return tables.lastId() > lastId;
  }

  @Override
  public boolean remove(@Nullable Object node) {
    memory.checkWritable();
    long id = nodes.idOf(node);
    if (id != Registry.ABSENT) {
      tables.removeNode(id);
    }
    return id != Registry.ABSENT;
  }

  @Override
  public boolean removeAll(Collection<?> other) {
    return Sets.removeAll(this, other);
  }

  @Override
  protected Equality equality() {
    return Equality.of(nodes.codec);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return Sets.areEqual(this, other);
  }

  @Override
  public int hashCode() {
    return Sets.hashCodeOf(this);
  }

  @Override
  public void clear() {
    tables.clear();
  }

  @Override
  public Spliterator<Object> spliterator() {
    return iterator();
  }

  @Override
  protected int characteristics() {
    return Walk.TRAITS;
  }

  @Override
  public Walk<Long, Object> iterator() {
    long lastId = tables.lastId();
    return new Walk<Long, Object>(nodes.byId, Registry.ABSENT, lastId, lastId) {
      private long current = Registry.ABSENT;

      @Override
      long idOf(Long id) {
        return id;
      }

      @Override
      Object read(Long id, long entry) {
        current = id;
        return nodes.valueAt(entry);
      }

      @Override
      public void remove() {
        memory.checkWritable();
        if (current == Registry.ABSENT) {
          throw new IllegalStateException("remove() must follow next()");
        }
        if (nodes.byId.find(current) != Tree.NONE) {
          tables.removeNode(current);
        }
        current = Registry.ABSENT;
      }
    };
  }
}
