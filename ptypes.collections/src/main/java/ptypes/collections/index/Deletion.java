package ptypes.collections.index;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.LongConsumer;
import ptypes.api.DynamicStructure;
import ptypes.api.OnDelete;
import ptypes.api.rows.Column;
import ptypes.api.rows.RowType;
import ptypes.api.spi.Container;
import ptypes.api.spi.Memory;
import ptypes.collections.ReferencedRowException;
import ptypes.collections.tree.Cursor;
import ptypes.collections.tree.Tree;
import ptypes.collections.tree.Tuple;

/**
 * Removes rows, and does to the rows that refer to them what their fields declare. It finds all
 * that must go, and asks all that can refuse, before anything changes.
 */
public final class Deletion {
  private final Memory memory;
  private final RowSet doomed = new RowSet();

  /** The rows to remove, by the state of their table. */
  private final Map<Long, Batch> batches = new LinkedHashMap<>();

  /** An index whose first field can refer to the rows of a batch. */
  private record Link(StoredRows table, IndexLayout index, Column field, RowType target) {
    OnDelete rule() {
      return index.declaration().onDelete();
    }
  }

  private static final class Batch {
    final StoredRows table;
    final List<Link> links;
    final RowList rows = new RowList();

    /** How many of the rows have had their cascades followed. */
    int followed;

    Batch(StoredRows table, List<Link> links) {
      this.table = table;
      this.links = links;
    }
  }

  private Deletion(Memory memory) {
    this.memory = memory;
  }

  /** Takes distinct rows of the table. */
  public static void run(StoredRows table, RowList rows) {
    table.memory.checkWritable();
    if (rows.size() == 0) {
      return;
    }
    List<Link> links = linksTo(table);
    if (links.isEmpty()) {
      detach(table, rows);
      return;
    }
    Deletion deletion = new Deletion(table.memory);
    deletion.batches.put(table.state, new Batch(table, links));
    for (int i = 0; i < rows.size(); i++) {
      deletion.doom(table, rows.get(i));
    }
    deletion.carryOut();
  }

  private static List<Link> linksTo(StoredRows table) {
    List<Link> links = new ArrayList<>();
    for (Container container : table.type().referrers(table.memory, table.state)) {
      // A table of another provider's keeps its own rules.
      if (container instanceof StoredRows.Holder holder && holder.rows().byNumber().size() > 0) {
        for (IndexLayout index : holder.rows().indexes()) {
          Column field = index.columns().getFirst();
          field.target().ifPresent(type -> links.add(new Link(holder.rows(), index, field, type)));
        }
      }
    }
    return links;
  }

  private static void detach(StoredRows table, RowList rows) {
    table.memory.beginChange();
    if (rows.size() == table.byNumber().size()) {
      table.detachAll();
    } else {
      for (int i = 0; i < rows.size(); i++) {
        table.detach(rows.get(i));
      }
    }
    table.memory.endChange();
  }

  private void doom(StoredRows table, long row) {
    if (doomed.add(row)) {
      batches.computeIfAbsent(table.state, _ -> new Batch(table, linksTo(table))).rows.add(row);
    }
  }

  private void carryOut() {
    followCascades();
    for (Batch batch : batches.values()) {
      for (int i = 0; i < batch.rows.size(); i++) {
        askRefusers(batch, batch.rows.get(i));
      }
    }
    memory.beginChange();
    batches.values().forEach(batch -> detach(batch.table, batch.rows));
    for (Batch batch : batches.values()) {
      for (int i = 0; i < batch.rows.size(); i++) {
        setNulls(batch, batch.rows.get(i));
      }
    }
    memory.endChange();
  }

  private void followCascades() {
    for (boolean found = true; found; ) {
      found = false;
      for (Batch batch : List.copyOf(batches.values())) {
        for (; batch.followed < batch.rows.size(); found = true) {
          long row = batch.rows.get(batch.followed++);
          for (Link link : batch.links) {
            forEachReferrer(link, OnDelete.CASCADE, row, referrer -> doom(link.table, referrer));
          }
        }
      }
    }
  }

  private void askRefusers(Batch batch, long row) {
    for (Link link : batch.links) {
      forEachReferrer(
          link,
          OnDelete.REFUSE,
          row,
          referrer -> {
            if (!doomed.contains(referrer) && !isSetToNull(link, referrer)) {
              throw refusal(batch.table, row, link, referrer);
            }
          });
    }
  }

  /** The rule is the field's, so another index that starts with it may be the one to declare it. */
  private boolean isSetToNull(Link link, long referrer) {
    return link.table.indexes().stream()
        .anyMatch(
            other ->
                other.declaration().onDelete() == OnDelete.SET_NULL
                    && other.columns().getFirst().name().equals(link.field.name())
                    && other.covers(memory, referrer));
  }

  private ReferencedRowException refusal(StoredRows table, long row, Link link, long referrer) {
    return new ReferencedRowException(
        "%s cannot be removed from %s, since it is the %s of %s in %s. Change or remove that first, or declare another onDelete"
            .formatted(
                nameOf(table, row),
                table.name(),
                link.field.name(),
                nameOf(link.table, referrer),
                link.table.name()));
  }

  /** Without its fields, since the message may be shown to someone who is not to see them. */
  private String nameOf(StoredRows table, long row) {
    DynamicStructure object = table.type().openDynamic(memory, row);
    return object.typeName() + "#" + object.id();
  }

  private void setNulls(Batch batch, long row) {
    for (Link link : batch.links) {
      RowList referrers = new RowList();
      forEachReferrer(link, OnDelete.SET_NULL, row, referrers::add);
      for (int i = 0; i < referrers.size(); i++) {
        link.field.set(memory, referrers.get(i), null);
      }
    }
  }

  /** Hands over the rows that refer to a row through a link, if that has the given rule. */
  private void forEachReferrer(Link link, OnDelete rule, long row, LongConsumer action) {
    if (link.rule() != rule || !link.target.includes(memory, row)) {
      return;
    }
    Object[] key = {link.field.keyOf(memory, link.target.openDynamic(memory, row))};
    Tree<Tuple> tree = link.table.builtTree(link.index);
    Tuple end = Tuple.place(key, true);
    Cursor<Tuple> cursor = tree.after(Tuple.place(key, false));
    for (long left = tree.size(); left > 0; left--) {
      long entry = cursor.next();
      if (entry == Tree.NONE || tree.compareAt(entry, end) > 0) {
        return;
      }
      action.accept(Entries.row(tree, entry));
    }
  }
}
