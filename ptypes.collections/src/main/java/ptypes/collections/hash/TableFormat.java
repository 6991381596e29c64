package ptypes.collections.hash;

import java.util.Optional;
import org.jspecify.annotations.Nullable;
import ptypes.api.spi.Codec;
import ptypes.api.spi.ContainerFormat;
import ptypes.api.spi.Copier;
import ptypes.api.spi.Erasure;
import ptypes.api.spi.Memory;
import ptypes.api.spi.Tracer;

/**
 * The entries of dicts and sets: a set is a dict without values.
 *
 * <pre>
 * 0      8
 * +------+------------+-----------------------+---------+
 * | word | value slot | key slot, if not word | padding |
 * +------+------------+-----------------------+---------+
 * </pre>
 *
 * <p>The padding aligns values of up to 8 bytes, so that overwriting one touches a single page.
 */
abstract class TableFormat<K> implements ContainerFormat {
  final Keys<K> keys;
  private final @Nullable Codec<?> valueCodec;
  private final Segments segments;
  private final boolean plain;

  TableFormat(Codec<K> keyCodec, @Nullable Codec<?> valueCodec) {
    this.valueCodec = valueCodec;
    int valueSize = valueCodec == null ? 0 : valueCodec.size();
    keys = new Keys<>(keyCodec, HashTable.PAYLOAD + valueSize);
    int size = HashTable.PAYLOAD + valueSize + (keys.hasSlot() ? keyCodec.size() : 0);
    int alignment = valueSize > 4 ? 8 : 4;
    segments = new Segments((size + alignment - 1) & -alignment);
    plain = keyCodec.isPlain() && (valueCodec == null || valueCodec.isPlain());
  }

  static long valueSlot(long entry) {
    return entry + HashTable.PAYLOAD;
  }

  final HashTable table(Memory memory, long state) {
    return new HashTable(memory, state, segments);
  }

  /** Frees what an entry's key and value own. */
  final void release(Memory memory, long entry) {
    if (!plain) {
      keys.release(memory, entry);
      if (valueCodec != null) {
        valueCodec.release(memory, valueSlot(entry));
      }
    }
  }

  /** Removes an entry unless it is zero, and returns whether it did. */
  final boolean remove(HashTable table, long entry) {
    if (entry != 0) {
      table.memory.beginChange();
      release(table.memory, entry);
      table.remove(entry);
      table.memory.endChange();
    }
    return entry != 0;
  }

  final void clear(HashTable table) {
    table.memory.beginChange();
    if (!plain) {
      for (Cursor cursor = table.cursor(); cursor.hasNext(); ) {
        release(table.memory, cursor.next());
      }
    }
    table.clear();
    table.memory.endChange();
  }

  @Override
  public final int stateSize() {
    return HashTable.STATE_SIZE;
  }

  @Override
  public final void trace(Memory memory, long state, Tracer tracer) {
    boolean wanted =
        tracer.wants(keys.elements.codec()) || (valueCodec != null && tracer.wants(valueCodec));
    new Inspector(table(memory, state))
        .trace(tracer, wanted ? entry -> traceSlots(tracer, entry) : null);
  }

  private void traceSlots(Tracer tracer, long entry) {
    if (keys.hasSlot()) {
      tracer.slot(keys.elements.codec(), keys.slot(entry));
    }
    if (valueCodec != null) {
      tracer.slot(valueCodec, valueSlot(entry));
    }
  }

  @Override
  public final void check(Memory memory, long state) {
    HashTable table = table(memory, state);
    new Inspector(table).check(entry -> keys.check(table, entry));
  }

  @Override
  public final Optional<Erasure> erasure() {
    return Optional.of(new TableErasure(segments));
  }

  @Override
  public final void copy(Copier copier, long from, long to) {
    new Inspector(table(copier.source(), from))
        .copyTo(table(copier.target(), to), (source, target) -> copySlots(copier, source, target));
  }

  private void copySlots(Copier copier, long fromEntry, long toEntry) {
    if (keys.hasSlot()) {
      copier.slot(keys.elements.codec(), keys.slot(fromEntry), keys.slot(toEntry));
    }
    if (valueCodec != null) {
      copier.slot(valueCodec, valueSlot(fromEntry), valueSlot(toEntry));
    }
  }
}
