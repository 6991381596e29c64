package ptypes.examples.bloom.internal;

import org.jspecify.annotations.Nullable;
import ptypes.api.spi.Codec;
import ptypes.api.spi.Container;
import ptypes.api.spi.Memory;
import ptypes.examples.bloom.BloomFilter;

/** An open filter. It keeps nothing in fields that could change, so rollback needs no code. */
final class StoredFilter implements BloomFilter<Object>, Container {
  private static final int PROBES = 11;
  private static final long SEED = 0;

  private final Memory memory;
  private final Stages stages;
  private final Codec<Object> elements;

  StoredFilter(Memory memory, long state, Codec<Object> elements) {
    this.memory = memory;
    this.stages = new Stages(memory, state);
    this.elements = elements;
  }

  @Override
  public boolean add(Object element) {
    memory.checkWritable();
    long hash = elements.hash(elements.prepare(memory, element), SEED);
    if (holds(hash)) {
      return false;
    }
    long count = stages.count() + 1;
    if (count > Stages.CAPACITY) {
      throw new IllegalStateException("The Bloom filter is full");
    }
    int stage = Stages.neededFor(count) - 1;
    // Half of the bits would be an element that is counted and never found.
    memory.beginChange();
    if (stage == stages.inUse()) {
      stages.allocate(stage);
    }
    stages.count(count);
    long page = page(stage, hash);
    for (int probe = 0; probe < PROBES; probe++) {
      int bit = bit(hash, probe);
      long address = page + bit / Byte.SIZE;
      memory.putByte(address, (byte) (memory.getByte(address) | mask(bit)));
    }
    memory.endChange();
    return true;
  }

  @Override
  public boolean mightContain(@Nullable Object element) {
    memory.checkReadable();
    return element != null
        && elements.accepts(memory, element)
        && holds(elements.hash(element, SEED));
  }

  private boolean holds(long hash) {
    for (int stage = stages.inUse() - 1; stage >= 0; stage--) {
      if (holds(page(stage, hash), hash)) {
        return true;
      }
    }
    return false;
  }

  private boolean holds(long page, long hash) {
    for (int probe = 0; probe < PROBES; probe++) {
      int bit = bit(hash, probe);
      if ((memory.getByte(page + bit / Byte.SIZE) & mask(bit)) == 0) {
        return false;
      }
    }
    return true;
  }

  /** All the bits of one element lie in one page, since a commit pays for each page it touches. */
  private long page(int stage, long hash) {
    return stages.address(stage) + (hash >>> 32) % (1L << stage) * Memory.PAGE_SIZE;
  }

  private static int bit(long hash, int probe) {
    long step = (hash >>> 16) | 1;
    return (int) (hash + probe * step) & (Memory.PAGE_SIZE * Byte.SIZE - 1);
  }

  private static int mask(int bit) {
    return 1 << (bit % Byte.SIZE);
  }

  @Override
  public long count() {
    return stages.count();
  }

  @Override
  public Memory memory() {
    return memory;
  }

  @Override
  public long state() {
    return stages.state();
  }

  @Override
  public String toString() {
    return "BloomFilter of " + count() + " elements";
  }
}
