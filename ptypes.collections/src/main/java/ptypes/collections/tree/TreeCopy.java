package ptypes.collections.tree;

import ptypes.api.SchemaException;
import ptypes.api.spi.Codec;
import ptypes.api.spi.Copier;
import ptypes.api.spi.Memory;

/**
 * Appends each entry of a tree to an empty one, which leaves every node but the last ones full. An
 * entry that is out of order is filed where it belongs instead.
 */
final class TreeCopy<K> {
  private final Tree<K> source;
  private final Tree<K> target;
  private final TreeLayout<K> layout;
  private final Copier copier;
  private final boolean unique;
  private boolean comparing;

  /** The entry of the source with the greatest key so far. */
  private long greatest = Tree.NONE;

  TreeCopy(Tree<K> source, Tree<K> target, Copier copier, boolean unique) {
    this.source = source;
    this.target = target;
    this.layout = source.layout;
    this.copier = copier;
    this.unique = unique;
    this.comparing = layout.keys.mayBeMisplaced();
  }

  void run() {
    Cursor<K> reader = source.at(0);
    Cursor<K> end = target.at(0);
    for (long left = source.size(); left > 0; left--) {
      long entry = reader.counted(reader.next());
      if (isMisplaced(entry)) {
        refile(entry);
        end = target.at(target.size());
      } else {
        copy(entry, end);
        end.indexes[0]++;
        greatest = entry;
      }
    }
  }

  private boolean isMisplaced(long entry) {
    if (!comparing || greatest == Tree.NONE) {
      return false;
    }
    try {
      int order = source.compareAt(greatest, layout.keys.verbatim(source.memory, entry));
      return order > 0 || (order == 0 && unique);
    } catch (SchemaException _) {
      // The order is a plug-in's that is missing. Its keys can still be moved.
      comparing = false;
      return false;
    }
  }

  private void refile(long entry) {
    K key = layout.keys.verbatim(source.memory, entry);
    Cursor<K> place = target.after(key);
    long twin = unique ? place.match(key) : Tree.NONE;
    if (twin == Tree.NONE) {
      copy(entry, place);
    } else if (!haveSameValue(entry, twin)) {
      throw source.memory.corrupt(
          entry,
          "a sorted dict has the key %s twice, with two values, and compaction would lose one. Remove one through the iterator of its entrySet(), and compact again"
              .formatted(key));
    }
  }

  private boolean haveSameValue(long entry, long twin) {
    Codec<Object> values = layout.values;
    if (values == null) {
      return true;
    }
    // Copied, so that references and strings compare as the target has them.
    Memory memory = target.memory;
    long slot = memory.allocate(values.size());
    copier.slot(values, source.valueSlot(entry), slot);
    long other = target.valueSlot(twin);
    boolean same =
        values.isHashable()
            ? values.equalsAt(memory, other, values.verbatim(memory, slot))
            : memory.getLong(other) == memory.getLong(slot);
    values.release(memory, slot);
    memory.free(slot);
    return same;
  }

  private void copy(long from, Cursor<K> place) {
    long to = Insertion.open(place);
    layout.keys.copy(copier, from, to);
    place.indexKey();
    if (layout.plainSize > 0) {
      copier.bytes(source.plainBytes(from), target.plainBytes(to), layout.plainSize);
    }
    if (layout.values != null) {
      copier.slot(layout.values, source.valueSlot(from), target.valueSlot(to));
    }
  }
}
