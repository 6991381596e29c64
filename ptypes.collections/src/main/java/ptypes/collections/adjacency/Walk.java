package ptypes.collections.adjacency;

import java.util.Iterator;
import java.util.NoSuchElementException;
import java.util.Objects;
import java.util.Spliterator;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import ptypes.collections.tree.Cursor;
import ptypes.collections.tree.Tree;

/**
 * Goes through a stretch of a tree that may change on the way. It remembers the last key and finds
 * its place again by that, and it passes over whatever has a newer id than the walk.
 *
 * @param <K> the tree's keys
 * @param <T> what it makes of each entry
 */
abstract class Walk<K, T> implements Iterator<T>, Spliterator<T> {
  static final int TRAITS = ORDERED | DISTINCT | NONNULL;

  private final Tree<K> tree;
  private final K end;
  private final long lastId;
  private K position;
  private @Nullable Cursor<K> cursor;
  private int expectedChanges;

  /** Walks the keys after {@code start} and up to {@code end}. */
  Walk(Tree<K> tree, K start, K end, long lastId) {
    this.tree = tree;
    this.position = start;
    this.end = end;
    this.lastId = lastId;
  }

  abstract long idOf(K key);

  abstract T read(K key, long entry);

  @Override
  public final boolean hasNext() {
    return peek(place()) != Tree.NONE;
  }

  @Override
  public final T next() {
    Cursor<K> place = place();
    long entry = peek(place);
    if (entry == Tree.NONE) {
      throw new NoSuchElementException();
    }
    pass(place);
    return read(position, entry);
  }

  @Override
  public final boolean tryAdvance(Consumer<? super T> action) {
    Objects.requireNonNull(action);
    Cursor<K> place = place();
    long entry = peek(place);
    if (entry != Tree.NONE) {
      pass(place);
      action.accept(read(position, entry));
    }
    return entry != Tree.NONE;
  }

  @Override
  public final void forEachRemaining(Consumer<? super T> action) {
    Spliterator.super.forEachRemaining(action);
  }

  /** Never splits, since no other thread could read the other part. */
  @Override
  public final @Nullable Spliterator<T> trySplit() {
    return null;
  }

  @Override
  public final long estimateSize() {
    return Long.MAX_VALUE;
  }

  @Override
  public final int characteristics() {
    return TRAITS;
  }

  private Cursor<K> place() {
    int changes = tree.changes();
    if (cursor == null || changes != expectedChanges) {
      cursor = tree.after(position);
      expectedChanges = changes;
    }
    return cursor;
  }

  private long peek(Cursor<K> place) {
    for (long entry = place.peek(); entry != Tree.NONE; entry = place.peek()) {
      if (tree.compareAt(entry, end) > 0) {
        break;
      }
      if (idOf(tree.key(entry)) <= lastId) {
        return entry;
      }
      pass(place);
    }
    return Tree.NONE;
  }

  private void pass(Cursor<K> place) {
    long entry = place.next();
    if (tree.compareAt(entry, position) <= 0) {
      throw tree.memory().corrupt(entry, "a key of a graph is out of order");
    }
    position = tree.key(entry);
  }
}
