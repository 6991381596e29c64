package ptypes.collections.list;

import java.util.List;
import java.util.Optional;
import ptypes.api.spi.Codec;
import ptypes.api.spi.Container;
import ptypes.api.spi.ContainerFormat;
import ptypes.api.spi.Copier;
import ptypes.api.spi.Erasure;
import ptypes.api.spi.Memory;
import ptypes.api.spi.Tracer;
import ptypes.collections.element.Elements;

/** The format of a list. Another container may embed one by giving it state of its own. */
public final class ListFormat<E> implements ContainerFormat {
  private final Elements<E> elements;
  private final int slotSize;

  public ListFormat(Codec<E> codec) {
    elements = new Elements<>(codec);
    slotSize = codec.size();
  }

  @Override
  public int stateSize() {
    return SlotRing.STATE_SIZE;
  }

  @Override
  public StoredList<E> open(Memory memory, long state) {
    return new StoredList<>(memory, ring(memory, state), elements);
  }

  @Override
  public boolean fill(Container empty, Object source) {
    if (!(source instanceof List<?> list)) {
      return false;
    }
    Memory memory = empty.memory();
    SlotRing ring = ring(memory, empty.state());
    ring.reserve(list.size());
    for (Object element : list) {
      E prepared = elements.prepare(memory, element);
      memory.beginChange();
      elements.write(memory, ring.append(), prepared);
      memory.endChange();
    }
    return true;
  }

  @Override
  public void trace(Memory memory, long state, Tracer tracer) {
    SlotRing ring = ring(memory, state);
    ring.trace(tracer);
    if (tracer.wants(elements.codec())) {
      for (int i = 0, size = ring.size(); i < size; i++) {
        tracer.slot(elements.codec(), ring.slot(i));
      }
    }
  }

  @Override
  public void check(Memory memory, long state) {
    ring(memory, state).check();
  }

  @Override
  public Optional<Erasure> erasure() {
    return Optional.of(
        (memory, state) -> {
          ring(memory, state).eraseSpareSlots();
          return false;
        });
  }

  @Override
  public void copy(Copier copier, long from, long to) {
    SlotRing source = ring(copier.source(), from);
    SlotRing target = ring(copier.target(), to);
    int size = source.size();
    target.insert(0, size);
    for (int i = 0; i < size; ) {
      int run = 1;
      if (elements.isPlain()) {
        run = Math.min(size - i, Math.min(source.runFrom(i), target.runFrom(i)));
        copier.bytes(source.slot(i), target.slot(i), (long) run * slotSize);
      } else {
        copier.slot(elements.codec(), source.slot(i), target.slot(i));
      }
      i += run;
    }
  }

  private SlotRing ring(Memory memory, long state) {
    return new SlotRing(memory, state, slotSize);
  }
}
