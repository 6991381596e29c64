package ptypes.api.trace;

import java.util.concurrent.CancellationException;
import java.util.function.LongSupplier;
import ptypes.api.binding.Bindings;
import ptypes.api.binding.Verdict;
import ptypes.api.heap.Heap;
import ptypes.api.heap.Pin;
import ptypes.api.heap.Space;

/**
 * One collection beside the writers.
 *
 * <ol>
 *   <li>It marks a snapshot. What is allocated there and unmarked is garbage, and since no writer
 *       frees garbage, no newer block can take the address of any.
 *   <li>Writers report the garbage that they {@linkplain #regain regain}, which is marked too.
 *   <li>One commit puts a {@link Verdict} in force, after which no object can be regained.
 *   <li>Short transactions take the dead strings out of the registry, and then free the garbage.
 * </ol>
 *
 * <p>Every commit leaves a sound store, so a cycle may end anywhere: what it has not freed is
 * garbage for the next. One thread runs it, and any may call the other methods.
 */
public final class Cycle {
  /** About how much of the time before the first block is freed goes to marking. */
  private static final double MARKING_SHARE = 0.85;

  private final Heap heap;
  private final Bindings bindings;
  private final long usedAtStart;
  private final long version;
  private final Regained regained;
  private final Pin pin;

  private volatile double progress;
  private volatile long freedBytes;
  private volatile boolean isCancelled;

  /** Starts from the base of a write transaction that has changed nothing yet. */
  public Cycle(Heap heap, Space space, Bindings bindings) {
    this.heap = heap;
    this.bindings = bindings;
    this.usedAtStart = space.usedBytes();
    this.version = space.version();
    this.regained = new Regained(space.limit());
    this.pin = heap.pin();
  }

  /** Keeps a block, and all that it leads to. For the write transaction that has reached it. */
  public void regain(long address) {
    regained.add(address);
  }

  /** Returns about how far it has come, from zero to one when it begins to free blocks. */
  public double progress() {
    return progress;
  }

  /** Returns whether it still holds the commit that it marks. */
  public boolean holdsSnapshot() {
    return progress < 1;
  }

  /** Returns whether that commit would make the file too large for a write transaction. */
  public boolean swells(Space writing) {
    return holdsSnapshot() && writing.isSwollenBy(version);
  }

  public long freedBytes() {
    return freedBytes;
  }

  /** Has {@link #run} throw soon. If the caller has the writer's turn, it changes nothing more. */
  public void cancel() {
    isCancelled = true;
  }

  /** Lets go of the snapshot of a cycle that will not be run. */
  public void abandon() {
    cancel();
    pin.close();
  }

  /**
   * Collects.
   *
   * @param pause is run before marking, and before each write transaction
   * @param drops gives the number of references that have been dropped since the start
   * @throws CancellationException if it was cancelled
   */
  @SuppressWarnings("try") // The snapshot is let go of as soon as can be.
  public void run(int itemsPerSlice, Runnable pause, LongSupplier drops) {
    Slices slices = new Slices(heap, itemsPerSlice, pause, _ -> checkNotCancelled());
    try (pin;
        regained;
        Space snapshot = pin.beginRead();
        Garbage garbage = new Garbage(snapshot, bindings, regained, this::report)) {
      pin.close();
      pause.run();
      garbage.find();
      progress = MARKING_SHARE;
      garbage.condemn(slices);
      snapshot.close(); // Or the file would grow by every page that the sweep changes.
      progress = 1;
      garbage.forgetStrings(slices, this::countFreed);
      regained.close();
      garbage.sweep(slices, this::countFreed);
      slices.once(
          space -> {
            Verdict.lift(space);
            Arrears.settle(space, usedAtStart - freedBytes, freedBytes > 0, drops.getAsLong());
          });
    }
  }

  private void report(long markedBytes) {
    checkNotCancelled();
    progress = MARKING_SHARE * markedBytes / usedAtStart;
  }

  @SuppressWarnings("NonAtomicVolatileUpdate") // Only the cycle's own thread writes it.
  private void countFreed(long bytes) {
    freedBytes += bytes;
  }

  private void checkNotCancelled() {
    if (isCancelled) {
      throw new CancellationException();
    }
  }
}
