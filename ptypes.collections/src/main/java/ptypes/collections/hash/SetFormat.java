package ptypes.collections.hash;

import java.util.Set;
import ptypes.api.spi.Codec;
import ptypes.api.spi.Container;
import ptypes.api.spi.Memory;

/** The format of a set. Another container may embed one by giving it state of its own. */
public final class SetFormat<E> extends TableFormat<E> {
  public SetFormat(Codec<E> elements) {
    super(elements, null);
  }

  @Override
  public StoredSet<E> open(Memory memory, long state) {
    return new StoredSet<>(this, table(memory, state));
  }

  @Override
  public boolean fill(Container empty, Object source) {
    if (!(source instanceof Set<?> elements)) {
      return false;
    }
    StoredSet<E> set = open(empty.memory(), empty.state());
    for (Object element : elements) {
      set.store(keys.elements.prepare(empty.memory(), element));
    }
    return true;
  }
}
