package ptypes.api.trace;

import java.lang.foreign.Arena;
import java.util.HashMap;
import java.util.Map;
import ptypes.api.binding.Bindings;
import ptypes.api.catalog.Anchor;
import ptypes.api.codec.Mover;
import ptypes.api.codec.SlotCodec;
import ptypes.api.codec.ValueCodecs;
import ptypes.api.heap.Space;
import ptypes.api.spi.Codec;
import ptypes.api.spi.Memory;

/** Copies what the root reaches into an empty heap, each object in its current layout. */
public final class Compactor implements Mover {
  private static final int PAGES_PER_GROUP = 256;

  private final Space source;
  private final Space target;
  private final Bindings bindings;
  private final AddressStack pending;
  private final byte[] buffer = new byte[16 * Memory.PAGE_SIZE];

  /** For each group of old pages, where in {@link #forwarding} each page's table starts, plus 1. */
  private final Map<Long, long[]> tables = new HashMap<>();

  /** A word for each block of each old page with objects: the new address, or zero. */
  private final AddressStack forwarding;

  private Compactor(Space source, Space target, Bindings bindings, Arena arena) {
    this.source = source;
    this.target = target;
    this.bindings = bindings;
    this.pending = new AddressStack(arena);
    this.forwarding = new AddressStack(arena);
  }

  public static void copy(Space source, Space target, Bindings bindings) {
    // Copying trusts the links of each container, so let a walk vouch for them first.
    try (Walk walk = new Walk(source, bindings)) {
      walk.run();
    }
    try (Arena arena = Arena.ofConfined()) {
      new Compactor(source, target, bindings.dynamic(), arena).run();
    }
  }

  private void run() {
    slot(ValueCodecs.BYTES, Anchor.CATALOG, Anchor.CATALOG);
    slot(bindings.root(), Anchor.ROOT, Anchor.ROOT);
    while (!pending.isEmpty()) {
      long address = pending.pop();
      bindings.layoutAt(source, address).copy(this, address, object(address));
    }
    target.putLong(Anchor.GENERATION, source.getLong(Anchor.GENERATION));
    target.putLong(Anchor.NEXT_SERIAL, source.getLong(Anchor.NEXT_SERIAL));
    target.putLong(Anchor.COLLECTED_SIZE, target.usedBytes());
  }

  @Override
  public long object(long address) {
    long cell = cellOf(address);
    if (forwarding.get(cell) == 0) {
      forwarding.set(cell, bindings.layoutAt(source, address).reserveCopy(this, address));
      pending.push(address);
    }
    return forwarding.get(cell);
  }

  private long cellOf(long address) {
    long size = Math.min(source.blockSize(address), Memory.PAGE_SIZE);
    if (size == 0) {
      throw source.corrupt(address, "a reference leads to no object");
    }
    long page = address / Memory.PAGE_SIZE;
    long[] group = tables.computeIfAbsent(page / PAGES_PER_GROUP, _ -> new long[PAGES_PER_GROUP]);
    int index = (int) (page % PAGES_PER_GROUP);
    if (group[index] == 0) {
      group[index] = forwarding.size() + 1;
      for (int block = 0; block < Memory.PAGE_SIZE / size; block++) {
        forwarding.push(0);
      }
    }
    return group[index] - 1 + address % Memory.PAGE_SIZE / size;
  }

  @Override
  public Memory source() {
    return source;
  }

  @Override
  public Memory target() {
    return target;
  }

  @Override
  public void slot(Codec<?> codec, long from, long to) {
    ((SlotCodec) codec).copy(this, from, to);
  }

  @Override
  public void bytes(long from, long to, long length) {
    for (long done = 0; done < length; done += buffer.length) {
      int step = (int) Math.min(buffer.length, length - done);
      source.read(from + done, buffer, 0, step);
      target.write(to + done, buffer, 0, step);
    }
  }
}
