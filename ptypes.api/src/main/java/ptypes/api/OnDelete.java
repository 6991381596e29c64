package ptypes.api;

/**
 * What happens to the rows that refer to a row, through the first field of an index, when that row
 * is removed from its table.
 */
public enum OnDelete {
  /** The removal is refused and changes nothing. The default. */
  REFUSE,

  /** They are removed from their own tables too. */
  CASCADE,

  /** Their field is set to null. */
  SET_NULL
}
