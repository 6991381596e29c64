package ptypes.mmap.log;

import java.io.IOException;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;
import ptypes.mmap.disk.Failures;
import ptypes.mmap.file.StoreFile;
import ptypes.mmap.pager.Snapshot;

/** Commits by writing a record, and flushes only when it is told to. */
final class RelaxedLog extends CommitLog {
  RelaxedLog(StoreFile file, Slots slots, Snapshot recovered, LongConsumer herald) {
    super(file, slots, recovered, herald);
  }

  @Override
  public @Nullable Receipt append(Snapshot base, Snapshot next) {
    if (next.equals(base)) {
      return null;
    }
    try {
      slots.append(next, false);
    } catch (IOException e) {
      throw Failures.of("commit to", file.path(), e);
    }
    latest = next;
    visible = next;
    try {
      announce();
    } catch (VirtualMachineError _) {
      // The commit stands. Other processes hear of it with the next one.
    }
    return null;
  }

  @Override
  public void sync() {
    checkWritable();
    Snapshot last = latest;
    if (flushedVersion < last.version()) {
      try {
        long version = last.version();
        slots.flushLast(last);
        flushedVersion = version;
      } catch (IOException e) {
        throw Failures.of("flush", file.path(), e);
      }
    }
  }
}
