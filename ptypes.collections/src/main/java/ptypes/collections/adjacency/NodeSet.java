package ptypes.collections.adjacency;

import java.util.Collection;
import java.util.HashSet;
import java.util.Set;
import java.util.Spliterator;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import ptypes.collections.element.Elements;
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
    for (Object node : prepared) {
      tables.register(nodes, node);
    }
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
  protected Predicate<Object> memberOf(Collection<?> other) {
    // By id, since the other collection may be a view of this graph that removals would change.
    Set<Long> ids = new HashSet<>();
    other.forEach(node -> ids.add(nodes.idOf(node)));
    return node -> ids.contains(nodes.idOf(node));
  }

  @Override
  public boolean equals(@Nullable Object other) {
    memory.checkReadable();
    return other instanceof Set<?> those && those.size() == size() && containsAll(those);
  }

  @Override
  public int hashCode() {
    return stream().mapToInt(Elements::hashCodeOf).sum();
  }

  @Override
  public void clear() {
    for (Tree<?> tree : tables.trees()) {
      tree.clear();
    }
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
