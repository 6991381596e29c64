package ptypes.kafka.file;

import java.util.List;
import org.jspecify.annotations.Nullable;
import ptypes.kafka.buffer.Entries;
import ptypes.kafka.buffer.Entry;

/**
 * Records what uncommitted writes replace in the blocks. It goes to the front of the journal, so
 * that a replay ends with the oldest value of each key: the committed one.
 */
final class Undo implements Blocks.Witness {
  private static final int PIECE_SIZE = 64 << 10;

  private final List<byte[]> journal;
  private final Entries piece = new Entries();

  Undo(List<byte[]> journal) {
    this.journal = journal;
  }

  @Override
  public void replaced(Entry change, @Nullable Entry old) {
    if (old != null) {
      piece.add(old);
    } else {
      piece.add(change.key(), null);
    }
    if (piece.size() >= PIECE_SIZE) {
      flush();
    }
  }

  void flush() {
    if (piece.size() > 0) {
      journal.addFirst(piece.take(piece.size()));
    }
  }
}
