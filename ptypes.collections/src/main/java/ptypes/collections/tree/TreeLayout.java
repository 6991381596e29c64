package ptypes.collections.tree;

import org.jspecify.annotations.Nullable;
import ptypes.api.spi.Codec;
import ptypes.api.spi.Memory;

/**
 * How all trees with the same keys and payload lie in memory. Immutable.
 *
 * <pre>
 * leaf entry   key, plain bytes that the tree's owner interprets, slot of the value
 * </pre>
 *
 * @param <K> the keys
 */
public final class TreeLayout<K> {
  final Keys<K> keys;
  final int plainSize;
  final @Nullable Codec<Object> values;
  final NodeLayout leaves;
  final NodeLayout branches;

  /** Describes entries of a key, {@code plainSize} bytes and, if there is a codec, a value. */
  public TreeLayout(Keys<K> keys, int plainSize, @Nullable Codec<Object> values) {
    this.keys = keys;
    this.plainSize = plainSize;
    this.values = values;
    this.leaves = NodeLayout.ofLeaves(keys, plainSize + (values == null ? 0 : values.size()));
    this.branches = NodeLayout.ofBranches(keys);
  }

  /** Returns the tree whose {@link Tree#STATE_SIZE} bytes of state lie at {@code state}. */
  public Tree<K> open(Memory memory, long state) {
    return new Tree<>(this, memory, state);
  }

  NodeLayout at(int level) {
    return level == 0 ? leaves : branches;
  }
}
