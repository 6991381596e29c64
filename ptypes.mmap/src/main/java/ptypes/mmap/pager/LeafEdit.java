package ptypes.mmap.pager;

import ptypes.mmap.format.Entry;

/** A draft's own copy of one leaf of places, and which of its pages the draft has changed. */
final class LeafEdit implements Comparable<LeafEdit> {
  final int leaf;
  final int[] places;
  private final long[] changed = new long[Entry.PER_PAGE / Long.SIZE];

  /**
   * Whether the commit is to write this leaf's page of the table, even if nothing in it changes.
   */
  boolean isMoving;

  private boolean showsBuffers;

  LeafEdit(int leaf, int[] places) {
    this.leaf = leaf;
    this.places = places;
  }

  void change(int index, int place) {
    places[index] = place;
    changed[index >>> 6] |= 1L << index;
  }

  /** Enters the place of a page that is only being read. */
  void show(int index, int place) {
    showsBuffers |= place < Pages.ZEROS;
    places[index] = place;
  }

  /** Takes out the places that mean something to this draft alone. */
  void forgetBuffers() {
    for (int i = 0; showsBuffers && i < Entry.PER_PAGE; i++) {
      places[i] = places[i] < Pages.ZEROS ? 0 : places[i];
    }
  }

  boolean needsWriting() {
    return isMoving || nextChanged(0) >= 0;
  }

  @Override
  public int compareTo(LeafEdit other) {
    return Integer.compare(leaf, other.leaf);
  }

  boolean isChanged(int index) {
    return (changed[index >>> 6] & (1L << index)) != 0;
  }

  /** Returns the first changed index from {@code from} on, or -1. */
  int nextChanged(int from) {
    for (int word = from >>> 6; word < changed.length; word++) {
      long bits = word == from >>> 6 ? changed[word] & (-1L << from) : changed[word];
      if (bits != 0) {
        return word * Long.SIZE + Long.numberOfTrailingZeros(bits);
      }
    }
    return -1;
  }
}
