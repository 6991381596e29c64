package ptypes.cli.browse.grid;

import java.util.stream.LongStream;
import ptypes.api.Type;
import ptypes.cli.value.Types;
import ptypes.collections.Buffer;

/** Lays out a buffer. A row is one element, or all along the last dimension if that is short. */
final class BufferGrid {
  private static final int MAX_WIDTH = 64;

  private BufferGrid() {}

  static Grid of(Buffer<?> buffer, Type element, Types types) {
    long[] shape = buffer.shape();
    long last = shape[shape.length - 1];
    boolean wide = shape.length > 1 && last > 0 && last <= MAX_WIDTH;
    long width = wide ? last : 1;
    int axes = wide ? shape.length - 1 : shape.length;

    Columns columns = new Columns(types);
    Column index = axes == 1 ? columns.position(element) : null;
    for (int axis = 0; index == null && axis < axes; axis++) {
      long stride = LongStream.of(shape).limit(axes).skip(axis + 1L).reduce(1, Math::multiplyExact);
      long length = shape[axis];
      columns.add("axis " + axis, Type.of("long"), null, row -> row.position() / stride % length);
    }
    for (long place = 0; place < width; place++) {
      long offset = place;
      String name = wide ? Long.toString(place) : "value";
      columns.add(name, element, null, row -> buffer.get(row.position() * width + offset));
    }
    Source source =
        Positions.numbered(
            buffer.size() / width, i -> new Row(i, null, buffer.get(i * width)), index);
    return new Grid(element, columns.list(), source, Grid.Keys.NONE);
  }
}
