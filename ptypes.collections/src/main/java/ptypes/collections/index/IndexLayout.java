package ptypes.collections.index;

import java.util.List;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;
import ptypes.api.DynamicStructure;
import ptypes.api.Index;
import ptypes.api.rows.Column;
import ptypes.api.rows.RowType;
import ptypes.api.rows.RowType.RowIndex;
import ptypes.api.spi.Memory;
import ptypes.collections.element.Elements;
import ptypes.collections.tree.Cursor;
import ptypes.collections.tree.Keys;
import ptypes.collections.tree.Tree;
import ptypes.collections.tree.TreeLayout;
import ptypes.collections.tree.Tuple;

/** One index of the tables of one type: a tree from the keys of a row to that row. Immutable. */
public final class IndexLayout {
  final int id;
  final TreeLayout<Tuple> trees;
  private final Index declaration;
  private final RowType rows;
  private final List<Column> columns;

  /** Whether it is a subtype's, so that a table can have rows that are not in it. */
  private final boolean partial;

  IndexLayout(RowIndex index, RowType tableRows) {
    this.id = index.id();
    this.declaration = index.declaration();
    this.rows = index.rows();
    this.columns = declaration.fields().stream().map(rows::column).toList();
    this.partial = !tableRows.isSubtypeOf(rows);
    this.trees = new TreeLayout<>(Keys.ofTuples(columns), 0, tableRows.codec());
  }

  public Index declaration() {
    return declaration;
  }

  /** Returns the type of the rows that are in it. */
  public RowType rows() {
    return rows;
  }

  public List<Column> columns() {
    return columns;
  }

  public boolean isUnique() {
    return declaration.kind() != Index.Kind.PLAIN;
  }

  public boolean isId() {
    return declaration.kind() == Index.Kind.ID;
  }

  boolean covers(Memory memory, long row) {
    return !partial || rows.includes(memory, row);
  }

  boolean has(String field) {
    return declaration.fields().contains(field);
  }

  Tuple keyOf(Memory memory, long row, long number) {
    return keyOf(memory, row, number, null, null);
  }

  /** Returns the key that a row would have with another value in a field. */
  Tuple keyOf(
      Memory memory, long row, long number, @Nullable String field, @Nullable Object value) {
    @Nullable Object[] parts = new Object[columns.size()];
    for (int i = 0; i < parts.length; i++) {
      Column column = columns.get(i);
      if (!column.name().equals(field)) {
        parts[i] = column.keyIn(memory, row);
      } else if (value != null) {
        parts[i] = column.keyOf(memory, value);
      }
    }
    return new Tuple(parts, number);
  }

  /** Returns the row that forbids a key at the place where it belongs, or zero. */
  long rivalAt(Tree<Tuple> tree, Cursor<Tuple> place, Tuple key) {
    if (!isUnique() || key.hasNull()) {
      return 0;
    }
    long entry = place.neighbour(false);
    if (entry == Tree.NONE || place.compareAt(entry, key.edge(false)) < 0) {
      entry = place.neighbour(true);
      if (entry == Tree.NONE || place.compareAt(entry, key.edge(true)) > 0) {
        return 0;
      }
    }
    return Entries.row(tree, entry);
  }

  /** Returns a row's values as in {@code email = "ann@example.org"}, for a message. */
  String describe(Memory memory, long row) {
    StringJoiner text = new StringJoiner(" and ");
    for (Column column : columns) {
      text.add(column.name() + " = " + quote(rows.openDynamic(memory, row).get(column.name())));
    }
    return text.toString();
  }

  private static String quote(@Nullable Object value) {
    if (value instanceof DynamicStructure object) {
      return object.typeName() + "#" + object.id();
    }
    int longest = 200;
    String text = value == null ? "null" : Elements.textOf(value);
    String shown = text.length() > longest ? text.substring(0, longest) + "…" : text;
    return value instanceof String ? '"' + shown + '"' : shown;
  }
}
