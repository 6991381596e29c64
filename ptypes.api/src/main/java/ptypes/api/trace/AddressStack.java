package ptypes.api.trace;

import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.ValueLayout;
import java.util.ArrayList;
import java.util.List;

/** A stack of addresses that can outgrow the Java heap. */
final class AddressStack {
  private static final int CHUNK = 8192;

  private final Arena arena;
  private final List<MemorySegment> chunks = new ArrayList<>();
  private long size;

  AddressStack(Arena arena) {
    this.arena = arena;
  }

  boolean isEmpty() {
    return size == 0;
  }

  void push(long address) {
    if (size == (long) chunks.size() * CHUNK) {
      chunks.add(arena.allocate(ValueLayout.JAVA_LONG, CHUNK));
    }
    set(size, address);
    size++;
  }

  long pop() {
    return get(--size);
  }

  long size() {
    return size;
  }

  long get(long index) {
    return chunks.get((int) (index / CHUNK)).getAtIndex(ValueLayout.JAVA_LONG, index % CHUNK);
  }

  void set(long index, long address) {
    chunks.get((int) (index / CHUNK)).setAtIndex(ValueLayout.JAVA_LONG, index % CHUNK, address);
  }
}
