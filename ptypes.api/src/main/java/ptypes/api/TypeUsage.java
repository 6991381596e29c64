package ptypes.api;

/** The space that the reachable objects of one type take. */
public interface TypeUsage {
  /**
   * Returns the type as the schema spells it, or a label in parentheses for the store's own data.
   */
  String type();

  /** Returns how many objects have exactly this type. */
  long objects();

  /** Returns their bytes, with the strings, arrays and tables that they own. */
  long bytes();
}
