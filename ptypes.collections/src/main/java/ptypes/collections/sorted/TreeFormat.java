package ptypes.collections.sorted;

import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import ptypes.api.spi.Codec;
import ptypes.api.spi.ContainerFormat;
import ptypes.api.spi.Copier;
import ptypes.api.spi.Erasure;
import ptypes.api.spi.Memory;
import ptypes.api.spi.Tracer;
import ptypes.collections.tree.Keys;
import ptypes.collections.tree.Tree;
import ptypes.collections.tree.TreeErasure;
import ptypes.collections.tree.TreeLayout;

/** The format of a container whose state is that of one tree. */
abstract class TreeFormat implements ContainerFormat {
  private final Codec<Object> keys;
  private final TreeLayout<Object> layout;
  private final boolean unique;

  TreeFormat(Codec<Object> keys, @Nullable Codec<Object> values, boolean unique) {
    this.keys = keys;
    this.layout = new TreeLayout<>(Keys.of(keys), 0, values);
    this.unique = unique;
  }

  /** Returns the range of all keys. */
  final Range whole(Memory memory, long state) {
    return new Range(layout.open(memory, state), keys);
  }

  @Override
  public final int stateSize() {
    return Tree.STATE_SIZE;
  }

  @Override
  public final void trace(Memory memory, long state, Tracer tracer) {
    layout.open(memory, state).trace(tracer);
  }

  @Override
  public final void check(Memory memory, long state) {
    layout.open(memory, state).check(unique);
  }

  @Override
  public final Optional<Erasure> erasure() {
    return Optional.of(new TreeErasure((memory, state) -> List.of(layout.open(memory, state))));
  }

  @Override
  public final void copy(Copier copier, long from, long to) {
    layout.open(copier.source(), from).copy(copier, to, unique);
  }
}
