package ptypes.cli.infer;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import ptypes.cli.table.JsonCells;
import ptypes.cli.table.JsonNumber;
import ptypes.cli.table.Limits;
import ptypes.cli.value.DecimalMark;
import ptypes.cli.value.Misfit;
import ptypes.cli.value.Notation;
import ptypes.cli.value.Scalars;

/** The profile of a member of JSON objects, or of the elements of JSON arrays. */
final class JsonProfile implements Profile {
  /** Objects with more names than this between them are keyed by data, and get no structure. */
  private static final int MEMBERS = 200;

  private enum Kind {
    NONE,
    /** NaN or an infinity, bare or in quotes, which goes with numbers and with strings. */
    NOT_FINITE,
    STRING,
    BOOLEAN,
    NUMBER,
    ARRAY,
    OBJECT,
    MIXED
  }

  /** Counts the nested members of a whole file. */
  static final class Budget {
    private int members;
  }

  private final Budget budget;
  private final NumberProfile numbers = new NumberProfile(DecimalMark.POINT);
  private final Map<String, JsonProfile> members = new LinkedHashMap<>();
  private final DateProfile dates = new DateProfile();
  private final Specimens specimens = new Specimens("--type with --rejects sets such rows aside");
  private @Nullable JsonProfile elements;
  private Kind kind = Kind.NONE;
  private String whyText = "its values are of several kinds";
  private boolean bareNotFinite;
  private long values;

  JsonProfile(Budget budget) {
    this.budget = budget;
  }

  @Override
  public void add(Object cell) {
    values++;
    Kind found = kindOf(cell);
    kind = join(kind, found);
    switch (kind == Kind.MIXED ? kind : found) {
      case STRING -> addString((String) cell);
      case NUMBER -> numbers.add(((JsonNumber) cell).text());
      case NOT_FINITE -> {
        numbers.addNotFinite();
        bareNotFinite |= cell instanceof JsonNumber;
        addString(JsonCells.text(cell));
      }
      case ARRAY -> addElements((List<?>) cell);
      case OBJECT -> addMembers((Map<?, ?>) cell);
      default -> {}
    }
  }

  private void addString(String text) {
    specimens.add(text);
    dates.add(text);
    if (!dates.isViable()) {
      specimens.blame(text);
    }
  }

  private static Kind join(Kind before, Kind found) {
    if (before == Kind.NONE || before == found) {
      return found;
    }
    Kind other = before == Kind.NOT_FINITE ? found : found == Kind.NOT_FINITE ? before : Kind.MIXED;
    return other == Kind.NUMBER || other == Kind.STRING ? other : Kind.MIXED;
  }

  private static Kind kindOf(Object cell) {
    return switch (cell) {
      case String text when Scalars.isNotFinite(text) -> Kind.NOT_FINITE;
      case JsonNumber(String text) when Scalars.isNotFinite(text) -> Kind.NOT_FINITE;
      case String _ -> Kind.STRING;
      case JsonNumber _ -> Kind.NUMBER;
      case Boolean _ -> Kind.BOOLEAN;
      case List<?> _ -> Kind.ARRAY;
      default -> Kind.OBJECT;
    };
  }

  private void addElements(List<?> array) {
    if (elements == null) {
      elements = new JsonProfile(budget);
    }
    for (Object element : array) {
      if (element == null
          || (elements.kind != Kind.MIXED && join(elements.kind, kindOf(element)) == Kind.MIXED)) {
        giveUp("its arrays hold nulls, or values of several kinds");
        return;
      }
      elements.add(element);
    }
  }

  private void addMembers(Map<?, ?> object) {
    for (Map.Entry<?, ?> member : object.entrySet()) {
      String name = (String) member.getKey();
      JsonProfile profile = members.get(name);
      if (profile == null) {
        if (name.isEmpty() || members.size() == MEMBERS) {
          giveUp("its objects have an empty name, or more than " + MEMBERS + " different names");
          return;
        }
        if (++budget.members > Limits.COLUMNS) {
          throw new Misfit("makes " + Limits.passed(Limits.COLUMNS, "nested members"));
        }
        profile = new JsonProfile(budget);
        members.put(name, profile);
      }
      if (member.getValue() != null) {
        profile.add(member.getValue());
      }
    }
  }

  private void giveUp(String reason) {
    kind = Kind.MIXED;
    whyText = reason;
  }

  @Override
  public long values() {
    return values;
  }

  @Override
  public Notation notation(Conventions conventions) {
    return new Notation(
        conventions.decimalMark(),
        kind == Kind.STRING ? dates.order(conventions) : conventions.dateOrder(),
        false);
  }

  @Override
  public @Nullable NumberProfile numbers(Conventions conventions) {
    return isNumbers() ? numbers : null;
  }

  private boolean isNumbers() {
    return kind == Kind.NUMBER || (kind == Kind.NOT_FINITE && bareNotFinite);
  }

  @Override
  public List<String> specimens() {
    return specimens.values();
  }

  @Override
  public @Nullable Map<String, JsonProfile> members() {
    return kind == Kind.OBJECT ? members : null;
  }

  @Override
  public @Nullable Profile elements() {
    return kind == Kind.ARRAY ? elements : null;
  }

  @Override
  public Verdict verdict(Conventions conventions) {
    if (isNumbers()) {
      return numbers.hasType()
          ? Verdict.of(numbers.type())
          : Verdict.text(
              "no type holds all of its numbers; if NaN stands for none, add --null NaN");
    }
    return switch (kind) {
      case BOOLEAN -> Verdict.of("boolean");
      case MIXED -> Verdict.text(whyText);
      case STRING -> {
        if (bareNotFinite) {
          yield Verdict.text("it has NaN among strings; if that stands for none, add --null NaN");
        }
        yield dates.isViable() ? dates.verdict(conventions) : specimens.amongDates();
      }
      default -> Verdict.TEXT;
    };
  }
}
