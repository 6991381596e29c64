package ptypes.api.trace;

import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;
import ptypes.api.binding.Bindings;
import ptypes.api.binding.Verdict;
import ptypes.api.codec.StringRegistry;
import ptypes.api.heap.Space;
import ptypes.api.spi.Codec;

/** The garbage of one snapshot, through the phases of a {@link Cycle}. For one thread. */
final class Garbage extends Marker {
  private static final int STEPS_PER_REPORT = 256;

  private final Regained regained;
  private final LongConsumer listener;

  /** The blocks that the root did not reach. Those that are marked have been regained since. */
  private final Marks unreached = new Marks(arena, space.limit());

  private final AddressStack unreachedStrings = new AddressStack(arena);

  /** The objects that have been regained since the verdict was begun. */
  private final AddressStack spared = new AddressStack(arena);

  private @Nullable Verdict verdict;
  private boolean isInRegistry;
  private int steps;

  /** The address from which the phase in hand goes on. */
  private long cursor;

  /** Tells {@code listener} now and then how many bytes it has marked. */
  Garbage(Space snapshot, Bindings bindings, Regained regained, LongConsumer listener) {
    super(snapshot, bindings);
    this.regained = regained;
    this.listener = listener;
  }

  void find() {
    run();
    Verdict.trace(space, this);
    isInRegistry = true;
    StringRegistry.trace(space, this);
    isInRegistry = false;
    for (long block = space.nextBlock(0); block != 0; block = space.nextBlock(block + 1)) {
      if (!marks.isMarked(block)) {
        unreached.mark(block);
      }
      step();
    }
  }

  @Override
  public void slot(Codec<?> codec, long slot) {
    super.slot(codec, slot);
    step();
  }

  private void step() {
    if (++steps % STEPS_PER_REPORT == 0) {
      listener.accept(bytes + internedBytes);
    }
  }

  @Override
  void visit(long address) {
    super.visit(address);
    if (verdict != null) {
      spared.push(address);
    }
  }

  /** The registry keeps no string alive. */
  @Override
  public void interned(long word, long address, long size) {
    if (!isInRegistry) {
      super.interned(word, address, size);
    } else if (!marks.isMarked(address)) {
      unreachedStrings.push(word);
    }
  }

  private boolean isDead(long block) {
    return unreached.isMarked(block) && !marks.isMarked(block);
  }

  /**
   * Returns the next dead block from the cursor on, or zero. It must still be in {@code holder}.
   */
  private long nextDead(Space holder) {
    for (long cell = unreached.next(cursor); cell != 0; cell = unreached.next(cursor)) {
      cursor = cell + Space.MIN_BLOCK;
      if (!marks.isMarked(cell)) {
        return holder.blockSize(cell) != 0 ? cell : cell + Long.BYTES;
      }
    }
    return 0;
  }

  /** Sees to it that no ref leads to a dead object. This is the last use of the snapshot. */
  void condemn(Slices slices) {
    if (unreached.next(0) == 0) {
      return;
    }
    markRegained();
    slices.repeat(this::condemnNext);
    // Most of it here, so that little is left to do while writers wait.
    markRegained();
    slices.once(this::enforce);
  }

  private boolean condemnNext(Space writing) {
    long block = nextDead(space);
    if (space.isObject(block)) {
      if (verdict == null) {
        verdict = Verdict.create(writing, space);
      }
      verdict.condemn(writing, block);
    }
    return block != 0;
  }

  private void enforce(Space writing) {
    markRegained();
    if (verdict != null) {
      while (!spared.isEmpty()) {
        verdict.spare(writing, spared.pop());
      }
      verdict.enforce(writing);
    }
  }

  private void markRegained() {
    for (long block = regained.poll(); block != 0; block = regained.poll()) {
      if (isDead(block) && space.isObject(block)) {
        object(block);
        visitAllBut(0);
      } else if (isDead(block)) {
        marks.mark(block);
      }
    }
  }

  /** Takes the dead strings out of the registry, from where a writer may regain one till then. */
  void forgetStrings(Slices slices, LongConsumer freed) {
    if (!unreachedStrings.isEmpty()) {
      slices.repeat(writing -> forgetNextString(writing, freed));
    }
  }

  private boolean forgetNextString(Space writing, LongConsumer freed) {
    for (long block = regained.poll(); block != 0; block = regained.poll()) {
      marks.mark(block);
    }
    long word = unreachedStrings.pop();
    if (isDead(StringRegistry.blockOf(word))) {
      long before = writing.usedBytes();
      StringRegistry.remove(writing, word);
      freed.accept(before - writing.usedBytes());
    }
    return !unreachedStrings.isEmpty();
  }

  /** Frees the dead blocks, in the order of their addresses. */
  void sweep(Slices slices, LongConsumer freed) {
    cursor = 0;
    if (unreached.next(0) != 0) {
      slices.repeat(writing -> freeNext(writing, freed));
    }
  }

  private boolean freeNext(Space writing, LongConsumer freed) {
    long block = nextDead(writing);
    if (block != 0) {
      long before = writing.usedBytes();
      writing.free(block);
      freed.accept(before - writing.usedBytes());
    }
    return block != 0;
  }
}
