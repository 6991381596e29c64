package ptypes.api.catalog;

import java.util.List;
import ptypes.api.Type;

/**
 * What the objects with one layout id are. A structure gets a new layout whenever it gains or
 * widens a field, and its old objects keep theirs.
 *
 * @param size a structure's size in bytes, header included; zero for the other kinds
 * @param slots where a structure's fields lie; one that was dropped leaves a gap
 */
public record Layout(Kind kind, Type type, int size, List<Slot> slots) {
  /** Every object starts with a header of this size. */
  public static final int HEADER_SIZE = 8;

  /** Room for the header and for the address of a larger body. */
  public static final int MIN_SIZE = 16;

  /** Where a row says which table it is in, by that object's address, or with zero in none. */
  public static final int ROW_TABLE = HEADER_SIZE;

  /** Where a row has the number that its table gave it. */
  public static final int ROW_NUMBER = ROW_TABLE + Long.BYTES;

  /** Takes the place of a layout whose type is gone, since ids are never reused. */
  static final Layout DROPPED = new Layout(Kind.DROPPED, Type.of("?"), 0, List.of());

  /** The kinds, each at the number that stands for it in the file. */
  static final List<Kind> KINDS = List.of(Kind.DROPPED, Kind.STRUCTURE, Kind.CONTAINER, Kind.ROW);

  /** Whether the layout is a structure's, a container's or no longer in use. */
  public enum Kind {
    DROPPED,
    STRUCTURE,
    CONTAINER,

    /** A structure that can be in a table, and has two words for that before its fields. */
    ROW;

    /** Returns where the fields of a structure start. */
    public int firstOffset() {
      return this == ROW ? ROW_NUMBER + Long.BYTES : HEADER_SIZE;
    }
  }

  /** A field's position, counted from the start of the header. */
  public record Slot(String name, Type type, int offset) {}
}
