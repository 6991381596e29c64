package ptypes.api.trace;

import java.lang.foreign.Arena;
import ptypes.api.binding.Bindings;
import ptypes.api.binding.ObjectLayout;
import ptypes.api.catalog.Anchor;
import ptypes.api.codec.SlotCodec;
import ptypes.api.codec.ValueCodecs;
import ptypes.api.codec.Visitor;
import ptypes.api.heap.Space;
import ptypes.api.spi.Codec;

/** Marks every block that the root reaches, and verifies that each is a block. */
class Walk implements Visitor, AutoCloseable {
  final Space space;
  final Bindings bindings;
  final Arena arena = Arena.ofConfined();
  final Marks marks;
  final AddressStack pending = new AddressStack(arena);

  /** The size of all the blocks marked so far, but for interned strings. */
  long bytes;

  long internedBytes;

  Walk(Space space, Bindings bindings) {
    this.space = space;
    this.bindings = bindings.dynamic();
    this.marks = new Marks(arena, space.limit());
  }

  final void run() {
    slot(ValueCodecs.BYTES, Anchor.CATALOG);
    slot(bindings.root(), Anchor.ROOT);
    visitAllBut(0);
  }

  /** Visits the objects that are waiting, and all that they lead to, but for the first few. */
  final void visitAllBut(long waiting) {
    while (pending.size() > waiting) {
      visit(pending.pop());
    }
  }

  /** Is called once for each reachable object. */
  void visit(long address) {
    ObjectLayout layout = bindings.layoutAt(space, address);
    long size = sizeOf(address, layout.size());
    bytes += size;
    layout.trace(space, address, this);
  }

  private long sizeOf(long address, long needed) {
    long size = space.blockSize(address);
    if (size == 0 || needed < 0 || size < needed) {
      throw space.corrupt(address, "there is no block of " + needed + " bytes where one is used");
    }
    return size;
  }

  @Override
  public final void block(long address, long size) {
    long actual = sizeOf(address, size);
    if (space.isObject(address) || !marks.mark(address)) {
      throw space.corrupt(address, "a block has two owners");
    }
    bytes += actual;
  }

  @Override
  public void slot(Codec<?> codec, long slot) {
    ((SlotCodec) codec).trace(space, slot, this);
  }

  @Override
  public final void object(long address) {
    if (!space.isObject(address)) {
      throw space.corrupt(address, "a reference leads to no object");
    }
    if (marks.mark(address)) {
      pending.push(address);
    }
  }

  @Override
  public void interned(long word, long address, long size) {
    long actual = sizeOf(address, size);
    internedBytes += marks.mark(address) ? actual : 0;
  }

  @Override
  public final void close() {
    arena.close();
  }
}
