package ptypes.cli.table;

/** A JSON number as it was spelled. */
public record JsonNumber(String text) {}
