package ptypes.cli.browse.grid;

import ptypes.api.Definition;
import ptypes.api.Type;
import ptypes.cli.value.Notation;
import ptypes.cli.value.Types;

/** What a type's values are like, which decides how they are shown, compared and summed up. */
public enum Kind {
  /** The place of an element in a list or a buffer. No stored type is of this kind. */
  POSITION,
  NUMBER,
  TIME,
  TEXT,
  /** A boolean or an enum. */
  CHOICE,
  /** Ordered, but not for reading: such as a UUID, or bytes. */
  CODE,
  RECORD,
  /** Compared by the name of its case. */
  SEALED,
  REFERENCE,
  /** Compared by its size. */
  COLLECTION,
  /** A value without an order, or with one that only its plug-in knows. Compared by its text. */
  OTHER;

  public static Kind of(Type declared, Types types) {
    Type type = types.resolve(declared);
    return switch (types.definition(type)) {
      case Definition.OfStructure _ -> REFERENCE;
      case Definition.OfRecord _ -> types.isSealed(type) ? SEALED : RECORD;
      case Definition.OfEnum _ -> CHOICE;
      case null, default -> {
        if (types.parser(type, Notation.PLAIN) != null) {
          yield ofBuiltIn(type.boxed().name());
        }
        yield types.hasParts(type) || !type.parameters().isEmpty() ? COLLECTION : OTHER;
      }
    };
  }

  private static Kind ofBuiltIn(String name) {
    return switch (name) {
      case "Byte", "Short", "Integer", "Long", "Float", "Double", "BigDecimal", "BigInteger" ->
          NUMBER;
      case "Instant",
          "LocalDate",
          "LocalTime",
          "LocalDateTime",
          "OffsetDateTime",
          "ZonedDateTime",
          "Duration",
          "Year",
          "YearMonth" ->
          TIME;
      case "String" -> TEXT;
      case "Boolean" -> CHOICE;
      case "UUID", "URI", "byte[]", "Character" -> CODE;
      default -> OTHER;
    };
  }

  /** Returns whether values are compared here as the store's indexes compare them. */
  boolean hasStoredOrder() {
    return switch (this) {
      case POSITION, NUMBER, TIME, TEXT, CHOICE, CODE -> true;
      case RECORD, SEALED, REFERENCE, COLLECTION, OTHER -> false;
    };
  }
}
