package ptypes.collections.tree;

import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import ptypes.api.rows.Column;
import ptypes.api.spi.Codec;
import ptypes.api.spi.Copier;
import ptypes.api.spi.Memory;
import ptypes.api.spi.Tracer;

/**
 * The keys of an index, which sort part by part with nulls first, and then by number.
 *
 * <pre>
 * key    a part for each column, the row's number (8)
 * part   the slot of the column's key; if that can be null, a byte that is 1 unless it is
 * </pre>
 */
final class TupleKeys extends TextKeys.Body<Tuple> {
  private final Part[] parts;
  private final int numberOffset;

  private record Part(Codec<Object> codec, int offset, int flag, boolean isWord) {
    boolean isSet(Memory memory, long entry) {
      return flag == 0 || memory.getByte(entry + flag) != 0;
    }

    void setFlag(Memory memory, long entry, boolean set) {
      if (flag != 0) {
        memory.putByte(entry + flag, (byte) (set ? 1 : 0));
      }
    }

    @Nullable Object read(Memory memory, long entry) {
      return isSet(memory, entry) ? codec.verbatim(memory, entry + offset) : null;
    }

    int compareAt(Memory memory, long entry, @Nullable Object key) {
      boolean set = isSet(memory, entry);
      if (!set || key == null) {
        return Boolean.compare(set, key != null);
      }
      return isWord
          ? Long.compare(memory.getLong(entry + offset), (Long) key)
          : codec.compareAt(memory, entry + offset, key);
    }
  }

  TupleKeys(List<Column> columns, int start) {
    super(start, columns.stream().mapToInt(TupleKeys::sizeOf).sum() + Long.BYTES);
    parts = new Part[columns.size()];
    int offset = start;
    for (int i = 0; i < parts.length; i++) {
      Column column = columns.get(i);
      Codec<Object> codec = column.keys();
      int flag = column.isNullable() ? offset + codec.size() : 0;
      parts[i] = new Part(codec, offset, flag, codec.type().name().equals("Long"));
      offset += sizeOf(column);
    }
    numberOffset = offset;
  }

  private static int sizeOf(Column column) {
    return column.keys().size() + (column.isNullable() ? 1 : 0);
  }

  @Override
  public Tuple read(Memory memory, long entry) {
    @Nullable Object[] keys = new Object[parts.length];
    for (int i = 0; i < keys.length; i++) {
      keys[i] = parts[i].read(memory, entry);
    }
    return new Tuple(keys, memory.getLong(entry + numberOffset));
  }

  @Override
  protected void write(Memory memory, long entry, Tuple key) {
    for (int i = 0; i < parts.length; i++) {
      Part part = parts[i];
      Object value = key.parts[i];
      if (value == null) {
        memory.clear(entry + part.offset, part.codec.size());
      } else {
        part.codec.write(memory, entry + part.offset, value);
      }
      part.setFlag(memory, entry, value != null);
    }
    memory.putLong(entry + numberOffset, key.number);
  }

  @Override
  public int compareAt(Memory memory, long entry, Tuple key) {
    return compareFrom(0, memory, entry, key);
  }

  /** Narrows the search by the first word, as a tree of longs would, if that cannot be null. */
  @Override
  int search(Memory memory, NodeLayout layout, long node, int count, Tuple key, boolean after) {
    if (!parts[0].isWord || parts[0].flag != 0 || !(key.parts[0] instanceof Long word)) {
      return super.search(memory, layout, node, count, key, after);
    }
    int first = LongKeys.searchWords(memory, layout, node, count, word, false);
    boolean tied = first < count && memory.getLong(layout.entry(node, first)) == word;
    return tied ? searchFrom(first, memory, layout, node, count, key, after) : first;
  }

  private int compareFrom(int first, Memory memory, long entry, Tuple key) {
    for (int i = first; i < key.parts.length; i++) {
      int order = parts[i].compareAt(memory, entry, key.parts[i]);
      if (order != 0) {
        return order;
      }
    }
    return Long.compare(memory.getLong(entry + numberOffset), key.number);
  }

  @Override
  Object leading(Tuple key) {
    return Objects.requireNonNullElse(key.parts[0], "");
  }

  @Override
  Object leadingAt(Memory memory, long entry) {
    return Objects.requireNonNullElse(parts[0].read(memory, entry), "");
  }

  @Override
  int compareAfterText(Memory memory, long entry, Tuple key) {
    int order = Boolean.compare(parts[0].isSet(memory, entry), key.parts[0] != null);
    return order != 0 ? order : compareFrom(1, memory, entry, key);
  }

  @Override
  void duplicate(Memory memory, long from, long to) {
    write(memory, to, read(memory, from));
  }

  @Override
  boolean areSame(Memory memory, long entry, long other) {
    for (Part part : parts) {
      Object key = part.read(memory, other);
      if (part.isSet(memory, entry) != (key != null)
          || (key != null && !part.codec.equalsAt(memory, entry + part.offset, key))) {
        return false;
      }
    }
    return memory.getLong(entry + numberOffset) == memory.getLong(other + numberOffset);
  }

  @Override
  void release(Memory memory, long entry) {
    for (Part part : parts) {
      if (!part.isWord && part.isSet(memory, entry)) {
        part.codec.release(memory, entry + part.offset);
      }
    }
  }

  @Override
  void trace(Memory memory, long entry, Tracer tracer) {
    for (Part part : parts) {
      if (!part.isWord && part.isSet(memory, entry)) {
        tracer.slot(part.codec, entry + part.offset);
      }
    }
  }

  @Override
  void copy(Copier copier, long from, long to) {
    for (Part part : parts) {
      boolean set = part.isSet(copier.source(), from);
      if (set) {
        copier.slot(part.codec, from + part.offset, to + part.offset);
      } else {
        copier.target().clear(to + part.offset, part.codec.size());
      }
      part.setFlag(copier.target(), to, set);
    }
    copier.bytes(from + numberOffset, to + numberOffset, Long.BYTES);
  }
}
