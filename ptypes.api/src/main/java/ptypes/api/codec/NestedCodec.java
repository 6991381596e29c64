package ptypes.api.codec;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import ptypes.api.Type;
import ptypes.api.heap.Space;
import ptypes.api.spi.Memory;

/**
 * An immutable value whose items lie in a block that its slot owns. So its size need not be fixed,
 * and its type may contain itself.
 *
 * <pre>
 * slot    the address of the block, or 1 for an empty collection
 * block   a number (4), and then the rows of slots that it stands for
 * </pre>
 */
abstract class NestedCodec extends PointerCodec implements Composite {
  /** An address in the page of zeros, so the number that is read there is zero. */
  private static final long EMPTY = 1;

  private final List<Type> partTypes;
  private final Function<Type, SlotCodec> codecs;
  private final Traits traits = new Traits();

  // Found on first use, since a part may be of this type. No lock: all threads find the same.
  private @Nullable List<SlotCodec> parts;

  /** A value taken apart. With verbatim items it is the value's stand-in. */
  static final class Items {
    final int number;
    final Object[] all;

    Items(int number, Object... all) {
      this.number = number;
      this.all = all;
    }

    @Override
    public String toString() {
      return Arrays.deepToString(all);
    }
  }

  private interface SlotAction {
    void run(SlotCodec codec, long offset, int item);
  }

  NestedCodec(
      Type type, Class<?> javaType, List<Type> partTypes, Function<Type, SlotCodec> codecs) {
    super(type, javaType);
    this.partTypes = partTypes;
    this.codecs = codecs;
  }

  /** Returns null if the value is not of this form. Its items are as yet unchecked. */
  abstract @Nullable Items takeApart(@Nullable Object value);

  abstract Object join(Items items);

  /** Returns the codecs of each row of a block, and none if no block has that number. */
  List<SlotCodec> row(int number) {
    return number < 0 ? List.of() : parts();
  }

  int rows(int number) {
    return number;
  }

  @Override
  public final List<SlotCodec> parts() {
    List<SlotCodec> known = parts;
    if (known == null) {
      known = List.copyOf(partTypes.stream().map(codecs).toList());
      parts = known;
    }
    return known;
  }

  @Override
  public final boolean isOrdered() {
    return traits.isOrdered(this);
  }

  @Override
  public final boolean agreesWithEquals() {
    return traits.agreesWithEquals(this);
  }

  final Items itemsOf(Object accepted) {
    return accepted instanceof Items items ? items : Objects.requireNonNull(takeApart(accepted));
  }

  final SlotCodec codecOf(Items items, int item) {
    List<SlotCodec> row = row(items.number);
    return row.get(item % row.size());
  }

  private Items map(Items items, BiFunction<SlotCodec, Object, Object> change) {
    Object[] changed = new Object[items.all.length];
    for (int i = 0; i < changed.length; i++) {
      changed[i] = change.apply(codecOf(items, i), items.all[i]);
    }
    return new Items(items.number, changed);
  }

  /** Returns where a row of a block starts, or after the last row the block's size. */
  final long offsetOf(int number, int row) {
    long size = 0;
    for (SlotCodec codec : row(number)) {
      size += codec.size();
    }
    return Integer.BYTES + row * size;
  }

  private long blockSize(int number) {
    return offsetOf(number, rows(number));
  }

  private void forEachSlot(int number, SlotAction action) {
    List<SlotCodec> row = row(number);
    long offset = Integer.BYTES;
    for (int item = 0, count = rows(number) * row.size(); item < count; item++) {
      SlotCodec codec = row.get(item % row.size());
      action.run(codec, offset, item);
      offset += codec.size();
    }
  }

  /** Returns the number of a block, which is then known to have room for its rows. */
  final int numberAt(Memory memory, long block) {
    if (block == EMPTY && rows(0) == 0) {
      return 0;
    }
    long room = ((Space) memory).blockSize(block);
    int number = room == 0 ? -1 : memory.getInt(block);
    if (row(number).isEmpty() || rows(number) == 0 || blockSize(number) > room) {
      throw memory.corrupt(block, "a slot does not hold a " + type());
    }
    return number;
  }

  private Items load(Memory memory, long block, boolean verbatim) {
    int number = numberAt(memory, block);
    Object[] all = new Object[rows(number) * row(number).size()];
    try (Nesting nesting = new Nesting()) {
      requireEnd(memory, block, nesting);
      forEachSlot(
          number,
          (codec, offset, item) ->
              all[item] =
                  verbatim
                      ? codec.verbatim(memory, block + offset)
                      : codec.read(memory, block + offset));
    }
    return new Items(number, all);
  }

  private void requireEnd(Memory memory, long block, Nesting nesting) {
    if (nesting.isTooDeepToRead()) {
      throw memory.corrupt(block, "a " + type() + " contains itself");
    }
  }

  @Override
  public final Object decode(Memory memory, long block) {
    return join(load(memory, block, false));
  }

  @Override
  public final Object verbatim(Memory memory, long slot) {
    return load(memory, word(memory, slot), true);
  }

  @Override
  public final Object asStored(Memory memory, Object value) {
    return map(itemsOf(value), (codec, item) -> codec.asStored(memory, item));
  }

  @Override
  protected final Object twin(Object value) {
    return join(map(itemsOf(value), SlotCodec::twin));
  }

  @Override
  public final boolean accepts(Memory memory, @Nullable Object value) {
    Items items = takeApart(value);
    try (Nesting nesting = new Nesting()) {
      if (items == null || nesting.isTooDeepToStore()) {
        return false;
      }
      for (int i = 0; i < items.all.length; i++) {
        if (!codecOf(items, i).accepts(memory, items.all[i])) {
          return false;
        }
      }
      return true;
    }
  }

  @Override
  @SuppressWarnings("ReferenceEquality") // What needs no preparing comes back itself.
  public Object prepare(Memory memory, @Nullable Object value) {
    Items items = takeApart(value);
    if (value == null || items == null) {
      throw wrongValue(value);
    }
    boolean changed = false;
    try (Nesting nesting = new Nesting()) {
      if (nesting.isTooDeepToStore()) {
        throw new IllegalArgumentException(
            "A %s nests over %d deep, or contains itself. Make so deep a tree of structures"
                .formatted(type(), Nesting.MAX_DEPTH));
      }
      for (int i = 0; i < items.all.length; i++) {
        Object given = items.all[i];
        if (given == null) {
          throw new NullPointerException("A " + type() + " cannot hold null");
        }
        items.all[i] = codecOf(items, i).prepare(memory, given);
        changed |= items.all[i] != given;
      }
    }
    Object prepared = changed ? join(items) : value;
    if (changed && itemsOf(prepared).number != items.number) {
      throw new IllegalArgumentException("Two keys of " + value + " are one in a " + type());
    }
    return prepared;
  }

  @Override
  public final void write(Memory memory, long slot, Object value) {
    Items items = itemsOf(value);
    long block = allocate(memory, items.number);
    forEachSlot(
        items.number,
        (codec, offset, item) -> codec.write(memory, block + offset, items.all[item]));
    memory.putLong(slot, block);
  }

  private long allocate(Memory memory, int number) {
    if (rows(number) == 0) {
      return EMPTY;
    }
    long block = memory.allocate(blockSize(number));
    memory.putInt(block, number);
    return block;
  }

  @Override
  public final void release(Memory memory, long slot) {
    long block = word(memory, slot);
    int number = numberAt(memory, block);
    if (block != EMPTY) {
      try (Nesting nesting = new Nesting()) {
        requireEnd(memory, block, nesting);
        forEachSlot(number, (codec, offset, _) -> codec.release(memory, block + offset));
      }
      memory.free(block);
    }
  }

  @Override
  public final void trace(Memory memory, long slot, Visitor visitor) {
    long block = word(memory, slot);
    int number = numberAt(memory, block);
    if (block != EMPTY) {
      visitor.block(block, blockSize(number));
      if (row(number).stream().anyMatch(visitor::wants)) {
        forEachSlot(number, (codec, offset, _) -> visitor.slot(codec, block + offset));
      }
    }
  }

  @Override
  public final void copy(Mover mover, long from, long to) {
    long block = word(mover.source(), from);
    int number = numberAt(mover.source(), block);
    long copy = allocate(mover.target(), number);
    forEachSlot(number, (codec, offset, _) -> codec.copy(mover, block + offset, copy + offset));
    mover.target().putLong(to, copy);
  }

  /** Each item's hash seeds the next one's. */
  @Override
  public long hash(Object value, long seed) {
    Items items = itemsOf(value);
    return hash(items, 0, items.all.length, Hashes.ofWord(items.number, seed));
  }

  final long hash(Items items, int from, int to, long seed) {
    long hash = seed;
    for (int i = from; i < to; i++) {
      hash = codecOf(items, i).hash(items.all[i], hash);
    }
    return hash;
  }

  @Override
  public final long hashAt(Memory memory, long slot, long seed) {
    return hash(verbatim(memory, slot), seed);
  }

  @Override
  public boolean equalsAt(Memory memory, long slot, Object value) {
    Items items = itemsOf(value);
    long block = word(memory, slot);
    return numberAt(memory, block) == items.number
        && areAt(memory, block + offsetOf(items.number, 0), items, 0, items.all.length);
  }

  /** Returns whether the slots from an address on hold some of the items. */
  final boolean areAt(Memory memory, long address, Items items, int from, int to) {
    long slot = address;
    for (int i = from; i < to; i++) {
      SlotCodec codec = codecOf(items, i);
      if (!codec.equalsAt(memory, slot, items.all[i])) {
        return false;
      }
      slot += codec.size();
    }
    return true;
  }

  @Override
  public boolean isEqual(Object value, @Nullable Object other) {
    Items items = itemsOf(value);
    Items others = takeApart(other);
    return others != null
        && others.number == items.number
        && areEqual(items, 0, others, 0, items.all.length);
  }

  final boolean areEqual(Items items, int from, Items others, int otherFrom, int count) {
    for (int i = 0; i < count; i++) {
      if (!codecOf(items, i).isEqual(items.all[from + i], others.all[otherFrom + i])) {
        return false;
      }
    }
    return true;
  }

  @Override
  public final int compareAt(Memory memory, long slot, Object value) {
    return compare(verbatim(memory, slot), value);
  }

  /** Compares item by item, and then by length. */
  @Override
  protected int compare(Object left, Object right) {
    Items one = itemsOf(left);
    Items other = itemsOf(right);
    for (int i = 0; i < Math.min(one.all.length, other.all.length); i++) {
      int order = codecOf(one, i).compare(one.all[i], other.all[i]);
      if (order != 0) {
        return order;
      }
    }
    return Integer.compare(one.all.length, other.all.length);
  }

  @Override
  public final Comparator<Object> comparator() {
    return this::compare;
  }
}
