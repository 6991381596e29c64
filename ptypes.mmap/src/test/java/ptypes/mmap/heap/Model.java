package ptypes.mmap.heap;

import static org.assertj.core.api.Assertions.assertThat;

import java.lang.foreign.MemorySegment;
import java.util.Arrays;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import ptypes.api.heap.Space;
import ptypes.api.spi.Memory;

/** What a heap should hold: the bytes of each block, by address. */
final class Model {
  final NavigableMap<Long, Block> blocks = new TreeMap<>();

  /** A block. Its bytes are shared between models, so a change makes a new one. */
  @SuppressWarnings("ArrayRecordComponent") // Blocks are never compared.
  record Block(byte[] bytes, boolean object, boolean contiguous) {
    Block copy() {
      return new Block(bytes.clone(), object, contiguous);
    }
  }

  Model copy() {
    Model copy = new Model();
    copy.blocks.putAll(blocks);
    return copy;
  }

  void add(long address, Block block) {
    int size = block.bytes().length;
    Map.Entry<Long, Block> below = blocks.floorEntry(address);
    Long above = blocks.higherKey(address);
    assertThat(below == null || below.getKey() + below.getValue().bytes().length <= address)
        .as("clear of the block below")
        .isTrue();
    assertThat(above == null || address + size <= above).as("clear of the block above").isTrue();
    assertThat(address % Long.BYTES).isZero();
    long offset = address % Memory.PAGE_SIZE;
    assertThat(size > Memory.PAGE_SIZE / 2 ? offset == 0 : offset + size <= Memory.PAGE_SIZE)
        .as("%d bytes placed at offset %d of a page", size, offset)
        .isTrue();
    blocks.put(address, block);
  }

  /** Returns bytes that may be changed without changing any other model. */
  byte[] edit(long address) {
    Block own = blocks.get(address).copy();
    blocks.put(address, own);
    return own.bytes();
  }

  void verify(Space space) {
    long used = 0;
    for (Map.Entry<Long, Block> entry : blocks.entrySet()) {
      verify(space, entry.getKey());
      used += space.blockSize(entry.getKey());
    }
    assertThat(space.usedBytes()).isEqualTo(used);
  }

  void verify(Space space, long address) {
    Block block = blocks.get(address);
    byte[] found = new byte[block.bytes().length];
    space.read(address, found, 0, found.length);
    assertThat(Arrays.mismatch(found, block.bytes()))
        .as("block %x differs at", address)
        .isEqualTo(-1);
    assertThat(space.blockSize(address)).isGreaterThanOrEqualTo(found.length);
    assertThat(space.isObject(address)).isEqualTo(block.object());
    if (block.contiguous()) {
      assertThat(space.view(address, found.length).mismatch(MemorySegment.ofArray(found)))
          .as("the view of block %x differs at", address)
          .isEqualTo(-1);
    }
  }
}
