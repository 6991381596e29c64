package ptypes.api.catalog;

/**
 * A change of name.
 *
 * @param owner the type whose member is renamed, or empty if a type itself is
 */
public record Rename(String owner, String from, String to) {}
