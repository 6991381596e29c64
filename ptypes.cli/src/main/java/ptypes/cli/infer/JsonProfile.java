package ptypes.cli.infer;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import ptypes.api.Field;
import ptypes.api.Type;
import ptypes.cli.table.JsonNumber;
import ptypes.cli.table.Limits;
import ptypes.cli.value.DecimalMark;
import ptypes.cli.value.Misfit;
import ptypes.cli.value.Notation;

/** The profile of a member of JSON objects, or of the elements of JSON arrays. */
final class JsonProfile implements Profile {
  /** Objects with more names than this between them are keyed by data, and get no structure. */
  private static final int MEMBERS = 200;

  private enum Kind {
    NONE,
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
  private @Nullable JsonProfile elements;
  private Kind kind = Kind.NONE;
  private String whyText = "its values are of several kinds";
  private long values;

  JsonProfile(Budget budget) {
    this.budget = budget;
  }

  @Override
  public void add(Object cell) {
    values++;
    Kind found = kindOf(cell);
    kind = kind == Kind.NONE || kind == found ? found : Kind.MIXED;
    switch (kind) {
      case NUMBER -> numbers.add(((JsonNumber) cell).text());
      case ARRAY -> addElements((List<?>) cell);
      case OBJECT -> addMembers((Map<?, ?>) cell);
      default -> {}
    }
  }

  private static Kind kindOf(Object cell) {
    return switch (cell) {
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
      if (element == null || (elements.kind != Kind.NONE && elements.kind != kindOf(element))) {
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
  public Notation notation(Conventions conventions) {
    return new Notation(conventions.decimalMark(), conventions.dateOrder(), false);
  }

  @Override
  public Type type(String column, long slots, Inference inference) {
    return switch (kind) {
      case NONE, STRING -> Inference.TEXT;
      case BOOLEAN -> Inference.primitive("boolean", values, slots);
      case NUMBER ->
          numbers.isViable()
              ? numbers.type(values, slots)
              : inference.keepText(column, "an exponent has too many digits");
      case ARRAY -> Type.of("PList", requireNonNull(elements).type(column, 0, inference));
      case OBJECT -> {
        List<Field> fields = new ArrayList<>();
        members.forEach(
            (name, member) ->
                fields.add(new Field(name, member.type(column + "." + name, values, inference))));
        yield inference.structure(column, "Object", fields);
      }
      case MIXED -> inference.keepText(column, whyText);
    };
  }
}
