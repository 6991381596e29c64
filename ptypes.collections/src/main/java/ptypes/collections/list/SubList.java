package ptypes.collections.list;

/** A view of a part of a list, which ends when elements are added or removed by other means. */
final class SubList<E> extends ListRange<E> {
  private final ListRange<E> parent;
  private int size;
  private int expectedChanges;

  SubList(ListRange<E> parent, int from, int size) {
    super(parent.memory(), parent.ring, parent.elements, parent.offset + from);
    this.parent = parent;
    this.size = size;
    expectedChanges = ring.changes();
  }

  @Override
  public int size() {
    checkUnchanged(expectedChanges);
    return size;
  }

  @Override
  void resized(int change) {
    size += change;
    expectedChanges = ring.changes();
    parent.resized(change);
  }
}
