package ptypes.collections;

import java.util.NavigableSet;

/**
 * A stored set that keeps its elements in order. A field declared as {@code NavigableSet} or {@code
 * SortedSet} is one too.
 *
 * <p>Its elements are what the keys of a {@link SortedDict} are, at the same costs and with the
 * same rules for nulls, iterators and threads.
 *
 * @param <E> the elements
 */
public interface PSortedSet<E> extends NavigableSet<E> {}
