package ptypes.collections.sorted;

/** A value of nearly 500 bytes, of which only eight fit in a node, so that trees grow deep. */
record Wide(int number, String tag, Block a, Block b, Block c) implements Comparable<Wide> {
  record Row(long a, long b, long c, long d, long e) {}

  record Block(Row a, Row b, Row c, Row d) {}

  private static final Row ROW = new Row(1, 2, 3, 4, 5);
  private static final Block BLOCK = new Block(ROW, ROW, ROW, ROW);

  static Wide of(int number) {
    return new Wide(number, "#" + number, BLOCK, BLOCK, BLOCK);
  }

  @Override
  public int compareTo(Wide other) {
    return Integer.compare(number, other.number);
  }

  @Override
  public String toString() {
    return tag;
  }
}
