package ptypes.cli.browse.grid;

import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import ptypes.api.DynamicStructure;
import ptypes.api.Type;
import ptypes.cli.console.Escapes;
import ptypes.cli.value.Misfit;
import ptypes.cli.value.Notation;
import ptypes.cli.value.Scalars;

/**
 * A test of one column.
 *
 * @param operand a {@linkplain Column#keyIn key} of the column, an object, or text to look for
 */
public record Condition(Column column, Operator operator, Object operand) {
  /** Reads a condition as a person typed it. An object is given by its id. */
  public static Condition parse(Column column, String operatorName, String text, Reading reading) {
    List<Operator> suitable = Operator.of(column.kind());
    Operator operator =
        suitable.stream()
            .filter(candidate -> candidate.toString().equals(operatorName))
            .findAny()
            .orElseThrow(
                () ->
                    Refusal.mistake(
                        "%s has no filter %s; it has %s."
                            .formatted(
                                Escapes.quote(column.name()),
                                Escapes.quote(operatorName),
                                suitable)));
    try {
      Object operand =
          switch (operator) {
            case NULL, NOTNULL, STARTS -> text;
            case CONTAINS -> text.toLowerCase(Locale.ROOT);
            case GE, LT -> operand(column, withTimeOfDay(column, text), reading);
            default -> operand(column, text, reading);
          };
      return new Condition(column, operator, operand);
    } catch (Misfit e) {
      throw Refusal.mistake(
          "To filter %s: %s %s."
              .formatted(Escapes.quote(column.name()), Escapes.quote(text), e.getMessage()));
    }
  }

  /** "From" and "before" a day both mean its start, so there a date will do for a time. */
  private static String withTimeOfDay(Column column, String text) {
    if (column.kind() != Kind.TIME || !text.matches("\\d{4}-\\d\\d-\\d\\d")) {
      return text;
    }
    return switch (column.type().name()) {
      case "LocalDateTime" -> text + "T00:00:00";
      case "Instant" -> text + "T00:00:00Z";
      default -> text;
    };
  }

  private static Object operand(Column column, String text, Reading reading) {
    if (column.kind() == Kind.REFERENCE) {
      DynamicStructure object = reading.object(text);
      if (!reading.isA(object.typeName(), column.type().name())) {
        throw new Misfit("is the id of no " + column.type());
      }
      return object;
    }
    Type type = column.kind() == Kind.COLLECTION ? Type.of("long") : column.type();
    Function<String, Object> parser = reading.types().parser(type, Notation.PLAIN);
    Object parsed = parser == null ? text : parser.apply(text);
    return column.kind() == Kind.OTHER ? Scalars.text(parsed) : parsed;
  }

  boolean test(Row row) {
    return switch (operator) {
      case NULL -> column.valueIn(row) == null;
      case NOTNULL -> column.valueIn(row) != null;
      case IS -> isEqual(row);
      case NOT -> !isEqual(row);
      default -> {
        Object key = column.keyIn(row);
        yield key != null && admits(key);
      }
    };
  }

  private boolean isEqual(Row row) {
    if (operand instanceof DynamicStructure wanted) {
      return column.valueIn(row) instanceof DynamicStructure found && found.id() == wanted.id();
    }
    Object key = column.keyIn(row);
    return key != null && compare(key) == 0;
  }

  private boolean admits(Object key) {
    return switch (operator) {
      case LT -> compare(key) < 0;
      case LE -> compare(key) <= 0;
      case GT -> compare(key) > 0;
      case GE -> compare(key) >= 0;
      case STARTS -> ((String) key).startsWith((String) operand);
      default -> Scalars.text(key).toLowerCase(Locale.ROOT).contains((String) operand);
    };
  }

  private int compare(Object key) {
    return column.order().compare(key, operand);
  }
}
