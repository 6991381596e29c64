package ptypes.kafka.file;

import java.lang.invoke.MethodHandles;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import ptypes.api.CorruptStorageException;
import ptypes.api.Durability;
import ptypes.api.ReadTransaction;
import ptypes.api.Storage;
import ptypes.kafka.buffer.Cursor;
import ptypes.kafka.buffer.Entry;
import ptypes.kafka.buffer.Span;
import ptypes.kafka.buffer.WriteBuffer;

/**
 * An ordered map of bytes, for any thread. It holds no transaction between calls.
 *
 * <p>Writes gather in a buffer on the heap. A commit appends the new ones to the file's journal,
 * which costs little however scattered their keys are. A full buffer <em>spills</em>: it is sorted
 * and merged into the blocks. Nothing is flushed to the disk, since the changelog has a copy.
 *
 * <p>A change to the file takes the lock {@code writing}, for long at times. Readers take only this
 * object's monitor. They can go on beside a spill, because the buffer hides the very keys that the
 * spill changes, and is replaced afterwards.
 */
public final class StateFile implements AutoCloseable {
  /** The most that {@link Options#bufferLimit} may be. */
  public static final int MAX_BUFFER = WriteBuffer.MAX_WEIGHT;

  private static final int MIN_BUFFER = 1 << 20;
  private static final int SAMPLE_SIZE = 256;

  /**
   * How a file is used.
   *
   * @param layout what a new file is to say of its keys and values
   * @param bufferLimit the bytes at which the buffer spills
   * @param undoes whether uncommitted writes can be taken back; if not, they taint the file
   * @param isolates whether a view of the last commit may be asked for
   */
  public record Options(String layout, long bufferLimit, boolean undoes, boolean isolates) {}

  private final Storage<StreamsState> storage;
  private final Options options;
  private final Object writing = new Object();
  private final HeapBudget budget = new HeapBudget(this::spillForOthers);

  // These change under both locks, so either is enough to read them.
  private WriteBuffer buffer = new WriteBuffer();

  /** The last commit, while the blocks are ahead of it. */
  private @Nullable View lastCommit;

  // These are for the thread that has `writing`.
  private long limit;
  private long uncommittedBytes;
  private int journaledSize;
  private boolean hasSpilledUncommitted;
  private byte[] floor = {};
  private byte[] committedFloor = {};

  private volatile boolean isFull;

  private volatile Checkpoint checkpoint;
  private volatile @Nullable String damage;
  private final String layout;

  private StateFile(Storage<StreamsState> storage, Options options) {
    this.storage = storage;
    this.options = options;
    this.layout = storage.writeAndGet(tx -> recover(tx.root()));
    this.checkpoint = storage.read(tx -> Checkpoint.of(tx.root()));
    buffer.commit();
    journaledSize = buffer.size();
    limit = limit();
    noteWeight();
  }

  /** Opens a file at its last commit, or creates it. */
  public static StateFile open(Path path, Options options) {
    HeapBudget.enforce();
    Storage<StreamsState> storage =
        Storage.builder(path)
            .durability(Durability.RELAXED)
            .lookup(MethodHandles.lookup())
            .open(StreamsState.class);
    try {
      return new StateFile(storage, options);
    } catch (RuntimeException | Error e) {
      try (storage) {
        throw e;
      }
    }
  }

  /** Reads the journal into the buffer, or into the blocks if it is too long for that. */
  private String recover(StreamsState state) {
    boolean fits = true;
    List<byte[]> journal = state.journal();
    for (int i = 0; i < journal.size(); i++) {
      buffer.putAll(journal.get(i));
      boolean isLast = i == journal.size() - 1;
      if (buffer.weight() > options.bufferLimit
          || buffer.footprint() > HeapBudget.LIMIT
          || (isLast && !fits)) {
        new Blocks(state).merge(buffer.sorted(false).cursor(Span.ALL, null), (_, _) -> {});
        buffer = new WriteBuffer();
        fits = false;
      }
    }
    if (!fits) {
      journal.clear();
    }
    if (state.layout() == null) {
      state.layout(options.layout);
    }
    return state.layout();
  }

  /** Returns the layout that the file was created with. */
  public String layout() {
    return layout;
  }

  /** Returns what was committed last. */
  public Checkpoint checkpoint() {
    return checkpoint;
  }

  public long uncommittedBytes() {
    synchronized (writing) {
      return uncommittedBytes;
    }
  }

  /** Returns a key's value, as of the last commit if {@code committed}. */
  public byte @Nullable [] get(byte[] key, boolean committed) {
    if (committed) {
      try (View view = view(true)) {
        Cursor cursor = view.cursor(new Span(key, Span.after(key), true));
        return cursor.advance() ? cursor.value() : null;
      }
    }
    synchronized (this) {
      checkSound();
      Entry entry = buffer.get(key);
      if (entry != null) {
        return entry.value();
      }
    }
    try (ReadTransaction<StreamsState> tx = storage.beginRead()) {
      return Blocks.get(tx.root(), key);
    }
  }

  /** Returns the entries as they are, or as of the last commit if {@code committed}. */
  public synchronized View view(boolean committed) {
    checkSound();
    if (committed && lastCommit != null) {
      return lastCommit.share();
    }
    WriteBuffer.Sorted sorted = buffer.sorted(committed);
    return new View(storage.snapshot(), sorted);
  }

  /** Returns the number of entries. What a large buffer adds is estimated from a sample. */
  public synchronized long approximateSize() {
    checkSound();
    List<Entry> sample = buffer.sample(SAMPLE_SIZE);
    try (ReadTransaction<StreamsState> tx = storage.beginRead()) {
      long gain = 0;
      for (Entry entry : sample) {
        gain += (entry.isDeletion() ? 0 : 1) - (Blocks.get(tx.root(), entry.key()) == null ? 0 : 1);
      }
      return Math.max(0, tx.root().entries() + gain * buffer.keys() / Math.max(1, sample.size()));
    }
  }

  /**
   * Spills what is needed for one more write. It is a step of its own so that a write that fails
   * has changed nothing. It may spill other files, so the caller must hold no lock.
   */
  public void makeRoom() {
    while (isFull) {
      spillForOwnWrites();
    }
    HeapBudget.enforce();
  }

  /** Sets a key's value, or deletes it. */
  public void put(byte[] key, byte @Nullable [] value) {
    synchronized (writing) {
      if (!options.undoes && uncommittedBytes == 0) {
        storage.write(tx -> tx.root().tainted(true));
      }
      int before = buffer.size();
      synchronized (this) {
        checkSound();
        buffer.put(key, value);
      }
      uncommittedBytes += buffer.size() - before;
      noteWeight();
    }
  }

  /** Does the same with a write that is committed elsewhere, and that is safe to make twice. */
  public void restore(byte[] key, byte @Nullable [] value) {
    synchronized (writing) {
      synchronized (this) {
        checkSound();
        buffer.put(key, value);
        if (uncommittedBytes == 0) {
          buffer.commit();
          committedFloor = floor;
        }
      }
      noteWeight();
    }
  }

  /** Lets the file drop the entries below a key, when it suits. */
  public void expireBelow(byte[] key) {
    synchronized (writing) {
      floor = key;
    }
  }

  /** Stores all writes so far and a checkpoint, in one transaction. */
  public void commit(Checkpoint next) {
    synchronized (writing) {
      checkSound();
      if (hasSpilledUncommitted || journaledSize < buffer.size() || !next.equals(checkpoint)) {
        storage.write(
            tx -> {
              List<byte[]> journal = tx.root().journal();
              if (hasSpilledUncommitted) {
                journal.clear();
              }
              buffer.copy(journaledSize, journal::add);
              next.writeTo(tx.root());
              new Blocks(tx.root()).dropBelow(floor);
            });
      }
      checkpoint = next;
      journaledSize = buffer.size();
      hasSpilledUncommitted = false;
      committedFloor = floor;
      uncommittedBytes = 0;
      synchronized (this) {
        buffer.commit();
        forgetLastCommit();
      }
    }
  }

  /** Merges the buffer's committed part into the blocks, or the rest if there is none. */
  private void spill() {
    synchronized (writing) {
      checkSound();
      if (buffer.committedSize() > 0) {
        spillCommitted();
      } else if (buffer.size() > 0) {
        spillUncommitted();
      }
      journaledSize = 0;
      limit = limit();
      noteWeight();
    }
  }

  private void spillCommitted() {
    Cursor changes = changes(true, committedFloor);
    WriteBuffer rest = buffer.uncommitted();
    storage.write(
        tx -> {
          tx.root().journal().clear();
          Blocks blocks = new Blocks(tx.root());
          blocks.dropBelow(committedFloor);
          blocks.merge(changes, (_, _) -> {});
        });
    synchronized (this) {
      buffer = rest;
    }
  }

  private void spillUncommitted() {
    synchronized (this) {
      if (options.isolates && lastCommit == null) {
        lastCommit = new View(storage.snapshot(), new WriteBuffer().sorted(true));
      }
    }
    Cursor changes = changes(false, floor);
    storage.write(
        tx -> {
          Blocks blocks = new Blocks(tx.root());
          if (options.undoes) {
            Undo undo = new Undo(tx.root().journal());
            blocks.merge(changes, undo);
            undo.flush();
          } else {
            blocks.dropBelow(floor);
            blocks.merge(changes, (_, _) -> {});
          }
        });
    hasSpilledUncommitted = true;
    synchronized (this) {
      buffer = new WriteBuffer();
    }
  }

  private synchronized Cursor changes(boolean committed, byte[] from) {
    return buffer.sorted(committed).cursor(new Span(from, null, true), null);
  }

  /** A buffer that has filled is likely to fill again. */
  private void spillForOwnWrites() {
    synchronized (writing) {
      int size = (int) Math.min(buffer.size(), limit);
      spill();
      synchronized (this) {
        buffer.reserve(size + size / 64 - buffer.size());
      }
      noteWeight();
    }
  }

  /** Damage here is no reason to fail another store's write. This one's next call reports it. */
  private void spillForOthers() {
    synchronized (writing) {
      try {
        if (buffer.size() > 0) {
          spill();
        } else {
          dropBuffer();
        }
      } catch (CorruptStorageException e) {
        damage = String.valueOf(e.getMessage());
        dropBuffer();
      }
    }
  }

  /** A spill rewrites the blocks at worst, so a buffer as large as they are is large enough. */
  private long limit() {
    long blocks = storage.read(tx -> tx.root().blocks().size());
    return Math.min(Math.max(MIN_BUFFER, 2 * blocks * Blocks.MAX_SIZE), options.bufferLimit);
  }

  private void noteWeight() {
    if (isFull != buffer.weight() >= limit) {
      isFull = buffer.weight() >= limit;
    }
    budget.use(buffer.footprint());
  }

  private void checkSound() {
    if (damage != null) {
      throw new CorruptStorageException(damage);
    }
  }

  private void forgetLastCommit() {
    if (lastCommit != null) {
      lastCommit.close();
      lastCommit = null;
    }
  }

  private synchronized void dropBuffer() {
    buffer = new WriteBuffer();
    budget.use(0);
  }

  /** Drops what is not committed, and ends all views. */
  @Override
  public void close() {
    synchronized (writing) {
      try {
        storage.close();
      } finally {
        dropBuffer();
      }
    }
  }
}
