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

  /** Takes the place of a layout whose type is gone, since ids are never reused. */
  static final Layout DROPPED = new Layout(Kind.DROPPED, Type.of("?"), 0, List.of());

  /** The kinds, each at the number that stands for it in the file. */
  static final List<Kind> KINDS = List.of(Kind.DROPPED, Kind.STRUCTURE, Kind.CONTAINER);

  /** Whether the layout is a structure's, a container's or no longer in use. */
  public enum Kind {
    DROPPED,
    STRUCTURE,
    CONTAINER
  }

  /** A field's position, counted from the start of the header. */
  public record Slot(String name, Type type, int offset) {}
}
