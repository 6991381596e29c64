package ptypes.mmap.heap;

import static org.assertj.core.api.Assertions.assertThat;

import java.lang.foreign.MemorySegment;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import ptypes.api.heap.Space;
import ptypes.api.spi.Memory;
import ptypes.mmap.heap.Model.Block;

/** Does the same random things to a write transaction and to a model. */
final class RandomEdits {
  private static final int MAX_BLOCKS = 120;

  private final Random random;
  private final Space space;
  private final Model model;

  RandomEdits(Random random, Space space, Model model) {
    this.random = random;
    this.space = space;
    this.model = model;
  }

  void step() {
    boolean hasRoom = random.nextInt(MAX_BLOCKS) >= model.blocks.size();
    if (model.blocks.isEmpty() || (hasRoom && random.nextInt(3) == 0)) {
      allocate();
      return;
    }
    long address = anyBlock();
    switch (random.nextInt(12)) {
      case 0 -> free(address);
      case 1, 2 -> write(address);
      case 3, 4 -> putNumber(address);
      case 5 -> copy(anyBlock(), address);
      case 6 -> copy(address, address);
      case 7 -> clear(address);
      case 8, 9 -> getNumber(address);
      case 10 -> readSegment(address);
      default -> model.verify(space, address);
    }
  }

  /** Frees about a third of the blocks at once. */
  void sweep() {
    model.blocks.keySet().removeIf(_ -> random.nextInt(3) == 0);
    space.sweep(model.blocks::containsKey);
  }

  private long anyBlock() {
    return List.copyOf(model.blocks.keySet()).get(random.nextInt(model.blocks.size()));
  }

  private void allocate() {
    int size =
        switch (random.nextInt(6)) {
          case 0, 1 -> random.nextInt(8, 130);
          case 2 -> random.nextInt(130, 2100);
          case 3 -> Memory.PAGE_SIZE / 2 * random.nextInt(1, 5) + random.nextInt(-1, 2);
          default -> random.nextInt(2049, 12 * Memory.PAGE_SIZE);
        };
    boolean object = random.nextInt(4) == 0;
    boolean contiguous = !object && size > Memory.PAGE_SIZE / 2 && random.nextInt(3) == 0;
    long address = object ? space.allocateObject(size) : space.allocate(size);
    if (contiguous) {
      space.keepContiguous(address, size);
    }
    model.add(address, new Block(new byte[size], object, contiguous));
    model.verify(space, address);
  }

  private void free(long address) {
    space.free(address);
    model.blocks.remove(address);
    assertThat(space.blockSize(address)).isZero();
  }

  private byte[] edit(long address) {
    byte[] bytes = model.edit(address);
    if (model.blocks.get(address).contiguous()) {
      space.keepContiguous(address, bytes.length);
    }
    return bytes;
  }

  /** Returns where {@code length} bytes fit, as often as not across the end of a page. */
  private int offsetIn(byte[] bytes, int length) {
    int offset = random.nextInt(bytes.length - length + 1);
    int straddling = (offset & -Memory.PAGE_SIZE) - random.nextInt(Long.BYTES);
    return random.nextBoolean() ? offset : Math.max(0, straddling);
  }

  private void write(long address) {
    byte[] bytes = edit(address);
    byte[] data = new byte[random.nextInt(bytes.length + 1)];
    random.nextBytes(data);
    int offset = offsetIn(bytes, data.length);
    System.arraycopy(data, 0, bytes, offset, data.length);
    if (random.nextBoolean()) {
      space.write(address + offset, bytes, offset, data.length);
    } else {
      space.write(address + offset, MemorySegment.ofArray(data));
    }
  }

  private void putNumber(long address) {
    byte[] bytes = edit(address);
    int size = 1 << random.nextInt(4);
    int offset = offsetIn(bytes, size);
    long value = random.nextLong();
    switch (size) {
      case 1 -> space.putByte(address + offset, (byte) value);
      case 2 -> space.putShort(address + offset, (short) value);
      case 4 -> space.putInt(address + offset, (int) value);
      default -> space.putLong(address + offset, value);
    }
    for (int i = 0; i < size; i++) {
      bytes[offset + i] = (byte) (value >>> (Byte.SIZE * i));
    }
  }

  private void getNumber(long address) {
    byte[] bytes = model.blocks.get(address).bytes();
    ByteBuffer expected = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
    int offset = offsetIn(bytes, Long.BYTES);
    assertThat(space.getByte(address + offset)).isEqualTo(expected.get(offset));
    assertThat(space.getShort(address + offset)).isEqualTo(expected.getShort(offset));
    assertThat(space.getInt(address + offset)).isEqualTo(expected.getInt(offset));
    assertThat(space.getLong(address + offset)).isEqualTo(expected.getLong(offset));
  }

  private void readSegment(long address) {
    byte[] bytes = model.blocks.get(address).bytes();
    byte[] found = new byte[random.nextInt(bytes.length + 1)];
    int offset = offsetIn(bytes, found.length);
    space.read(address + offset, MemorySegment.ofArray(found));
    assertThat(Arrays.mismatch(found, 0, found.length, bytes, offset, offset + found.length))
        .isEqualTo(-1);
  }

  private void copy(long from, long to) {
    byte[] target = edit(to);
    byte[] source = model.blocks.get(from).bytes();
    int length = random.nextInt(Math.min(source.length, target.length) + 1);
    int sourceOffset = offsetIn(source, length);
    int targetOffset = offsetIn(target, length);
    space.copy(from + sourceOffset, to + targetOffset, length);
    System.arraycopy(source, sourceOffset, target, targetOffset, length);
  }

  private void clear(long address) {
    if (!model.blocks.get(address).contiguous()) {
      byte[] bytes = edit(address);
      int length = random.nextInt(bytes.length + 1);
      int offset = offsetIn(bytes, length);
      space.clear(address + offset, length);
      Arrays.fill(bytes, offset, offset + length, (byte) 0);
    }
  }
}
