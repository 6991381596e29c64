package ptypes.cli.export;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import ptypes.api.Field;
import ptypes.api.Type;
import ptypes.cli.value.Names;
import ptypes.cli.value.Types;

/** A value as the rows of a table: the elements of a collection, or else the value alone. */
final class Rows implements Iterable<Node> {
  private static final String KEY = "key";
  private static final String VALUE = "value";

  private final Nodes nodes;
  private final Node top;
  private final Type rowType;

  /** The column for a dict's keys, unless its values hold them already. */
  private final @Nullable Field keyColumn;

  Rows(Node top, Nodes nodes) {
    this.nodes = nodes;
    this.top = top;
    this.rowType =
        switch (top) {
          case Node.Entries dict -> dict.valueType();
          case Node.Elements array -> array.elementType();
          default -> Nodes.ANY;
        };
    this.keyColumn =
        top instanceof Node.Entries dict && !valuesHoldKeys(dict)
            ? new Field(Names.unique(KEY, "_", declaredColumns()::contains), dict.keyType())
            : null;
  }

  @Override
  public Iterator<Node> iterator() {
    return switch (top) {
      case Node.Entries dict -> Nodes.map(dict.map().entrySet(), this::row);
      case Node.Elements array -> Nodes.map(array.elements(), e -> nodes.of(e, rowType));
      default -> List.of(top).iterator();
    };
  }

  /** Returns the names of the fields that any row may have. */
  List<String> columns() {
    Set<String> columns = new LinkedHashSet<>();
    if (keyColumn != null) {
      columns.add(keyColumn.name());
    }
    Iterator<Node> rows = iterator();
    if (nodes.types().hasFields(rowType)) {
      columns.addAll(declaredColumns());
    } else if (rows.hasNext() && rows.next() instanceof Node.Fields first) {
      columns.addAll(first.names());
    } else {
      columns.add(VALUE);
    }
    return List.copyOf(columns);
  }

  /** Returns whether a row may be of another type than the one declared. */
  boolean mayHaveSubtypes() {
    return !nodes.types().subtypes(rowType.name()).isEmpty();
  }

  private Set<String> declaredColumns() {
    Types types = nodes.types();
    Set<String> names = new LinkedHashSet<>();
    if (types.hasFields(rowType)) {
      Stream.concat(Stream.of(rowType.name()), types.subtypes(rowType.name()).stream())
          .flatMap(type -> types.fields(type).stream())
          .forEach(field -> names.add(field.name()));
    }
    return names;
  }

  private Node row(Map.Entry<?, ?> entry) {
    Node value = nodes.of(entry.getValue(), rowType);
    if (keyColumn == null) {
      return value;
    }
    if (!nodes.types().hasFields(rowType)) {
      return Nodes.object(List.of(keyColumn, new Field(VALUE, rowType)), entry.getKey(), value);
    }
    Node.Fields object = (Node.Fields) value;
    List<Field> fields = new ArrayList<>(object.fields());
    fields.addFirst(keyColumn);
    String keyName = keyColumn.name();
    return new Node.Fields(
        object.id(),
        object.subtype(),
        fields,
        name -> name.equals(keyName) ? entry.getKey() : object.reader().apply(name));
  }

  /** Returns whether one field equals the key in every entry, as it does after an import. */
  private boolean valuesHoldKeys(Node.Entries dict) {
    if (!nodes.types().hasFields(rowType)) {
      return false;
    }
    List<Field> candidates = new ArrayList<>(nodes.types().fields(rowType.name()));
    candidates.removeIf(field -> !field.type().boxed().equals(dict.keyType()));
    Iterator<? extends Map.Entry<?, ?>> entries = dict.map().entrySet().iterator();
    while (!candidates.isEmpty() && entries.hasNext()) {
      Map.Entry<?, ?> entry = entries.next();
      Node.Fields value = (Node.Fields) nodes.of(entry.getValue(), rowType);
      candidates.removeIf(
          field -> !Objects.deepEquals(entry.getKey(), value.reader().apply(field.name())));
    }
    return !candidates.isEmpty();
  }
}
