package ptypes.examples.bloom.internal;

import java.util.Collection;
import java.util.Optional;
import ptypes.api.spi.Codec;
import ptypes.api.spi.Container;
import ptypes.api.spi.ContainerFormat;
import ptypes.api.spi.Copier;
import ptypes.api.spi.Erasure;
import ptypes.api.spi.Memory;
import ptypes.api.spi.Tracer;

/** What the store needs in order to open, collect, check and compact a filter. */
record FilterFormat(Codec<Object> elements) implements ContainerFormat {
  @Override
  public int stateSize() {
    return Stages.STATE_SIZE;
  }

  @Override
  public StoredFilter open(Memory memory, long state) {
    return new StoredFilter(memory, state, elements);
  }

  @Override
  public boolean fill(Container empty, Object source) {
    if (!(source instanceof Collection<?> collection)) {
      return false;
    }
    collection.forEach(((StoredFilter) empty)::add);
    return true;
  }

  @Override
  public void trace(Memory memory, long state, Tracer tracer) {
    Stages stages = new Stages(memory, state);
    for (int stage = 0; stage < stages.inUse(); stage++) {
      tracer.block(stages.address(stage), Stages.size(stage));
    }
  }

  @Override
  public void check(Memory memory, long state) {
    Stages stages = new Stages(memory, state);
    for (int stage = stages.inUse(); stage < Stages.MAX; stage++) {
      if (stages.address(stage) != 0) {
        throw memory.corrupt(state, "a Bloom filter has more stages than its count calls for");
      }
    }
  }

  /** Nothing is ever removed from a filter. */
  @Override
  public Optional<Erasure> erasure() {
    return Optional.of(Erasure.NOTHING);
  }

  @Override
  public void copy(Copier copier, long from, long to) {
    Stages source = new Stages(copier.source(), from);
    Stages target = new Stages(copier.target(), to);
    target.count(source.count());
    for (int stage = 0; stage < source.inUse(); stage++) {
      copier.bytes(source.address(stage), target.allocate(stage), Stages.size(stage));
    }
  }
}
