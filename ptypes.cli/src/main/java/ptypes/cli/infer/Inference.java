package ptypes.cli.infer;

import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import ptypes.api.Definition;
import ptypes.api.Field;
import ptypes.api.Schema;
import ptypes.api.Type;
import ptypes.cli.console.Escapes;
import ptypes.cli.console.Failure;
import ptypes.cli.value.Names;
import ptypes.cli.value.Scalars;

/** Makes up the types for one import, or fits stored ones to it. */
public final class Inference {
  private static final Type TEXT = Verdict.TEXT.type();
  private static final String LIST = "PList";

  /** Each holds all that those before it were made for. */
  private static final List<String> NUMBERS = List.of("Long", "Double", "BigDecimal");

  /**
   * A column, or a member of nested objects.
   *
   * @param slots how many cells it has, with the empty ones
   */
  private record Place(String path, Profile profile, long slots, boolean isKey) {
    boolean hasGaps() {
      return profile.values() < slots && !isKey;
    }
  }

  private final Survey survey;
  private final Conventions conventions;
  private final Choices choices;
  private final Schema schema;
  private final boolean replaces;
  private final Set<String> taken = new HashSet<>(Scalars.NAMES);
  private final List<Definition.OfStructure> structures = new ArrayList<>();
  private final Remarks remarks = new Remarks();

  /**
   * @param chosen the types that the user has named, by column
   * @param replaces whether the stored rows go, so that their types need not hold them
   */
  public Inference(Survey survey, Map<String, Type> chosen, Schema schema, boolean replaces) {
    this.survey = survey;
    this.conventions = survey.conventions();
    this.choices = new Choices(survey, chosen);
    this.schema = schema;
    this.replaces = replaces;
    schema.definitions().forEach(definition -> taken.add(definition.name()));
  }

  /** Returns the structures so far, as they have to be. */
  public List<Definition.OfStructure> structures() {
    return List.copyOf(structures);
  }

  public List<String> notes() {
    return remarks.notes();
  }

  public @Nullable Type chosen(int column) {
    return choices.of(path(column));
  }

  public Spelling spelling(int column) {
    return choices.spelling(survey.profile(column), path(column), conventions);
  }

  /** Returns the type for a column that is no field of a row. */
  public Type column(int column, boolean isKey) {
    return type(place(column, isKey), null);
  }

  /**
   * Returns the structure for the rows in a field of the root.
   *
   * @param columns the place of each column in a row, by the name for its field
   * @param key the column that tells the rows apart, or -1
   * @param stored the structure that an earlier import made up, if any
   */
  public Type row(String field, Map<String, Integer> columns, int key, @Nullable Type stored) {
    Map<String, Place> places = new LinkedHashMap<>();
    columns.forEach((name, column) -> places.put(name, place(column, column == key)));
    return structure(MadeUp.row(field), places, stored);
  }

  private Place place(int column, boolean isKey) {
    return new Place(path(column), survey.profile(column), survey.rows(), isKey);
  }

  private String path(int column) {
    return survey.input().columns().get(column);
  }

  private Type structure(String name, Map<String, Place> members, @Nullable Type stored) {
    List<Field> old = stored == null ? List.of() : schema.fields(stored.name());
    List<String> names = old.stream().map(Field::name).toList();
    Map<String, Field> fields = new LinkedHashMap<>();
    old.forEach(field -> fields.put(field.name(), field));
    Set<String> unfilled = new HashSet<>(names);
    members.forEach(
        (member, place) -> {
          int index = Names.find(names, member);
          if (index >= 0
              && (names.get(index).equals(member) || !members.containsKey(names.get(index)))) {
            Field field = old.get(index);
            Type type = type(place, field.type());
            remarks.changed(place.path(), field.type(), type);
            fields.put(field.name(), new Field(field.name(), type));
            unfilled.remove(field.name());
          } else {
            // The rows that are stored have no value for it.
            Type type = stored == null || replaces ? type(place, null) : type(place, null).boxed();
            fields.put(member, new Field(member, type));
            if (stored != null) {
              remarks.added(place.path(), type);
            }
          }
        });
    if (replaces && survey.rows() > 0) {
      fields.keySet().removeAll(unfilled);
      names.stream().filter(unfilled::contains).forEach(remarks::dropped);
    }
    String unique =
        stored != null ? stored.name() : Names.unique(name, "", other -> !taken.add(other));
    structures.add(new Definition.OfStructure(unique, List.of(), List.copyOf(fields.values())));
    return Type.of(unique);
  }

  private Type type(Place place, @Nullable Type stored) {
    Type chosen = choices.of(place.path());
    if (chosen != null) {
      return chosen.boxed().equals(stored) ? chosen.boxed() : chosen;
    }
    Profile profile = place.profile();
    Type type;
    if (profile.elements() == null && profile.members() == null) {
      type = single(place, stored);
    } else if (place.isKey()) {
      throw new Failure("the key " + Escapes.quote(place.path()) + " holds objects or arrays");
    } else {
      type = nested(place, stored);
    }
    boolean wasNullable = stored != null && NUMBERS.contains(stored.name());
    return place.hasGaps() || wasNullable ? type.boxed() : type;
  }

  private Type nested(Place place, @Nullable Type stored) {
    Profile elements = place.profile().elements();
    Type alike =
        stored != null
                && (elements != null ? stored.name().equals(LIST) : MadeUp.isObject(schema, stored))
            ? stored
            : null;
    if (stored != null && alike == null && !replaces) {
      remarks.staysText(place.path(), stored, null);
      return stored;
    }
    if (elements != null) {
      Place inner = new Place(Choices.ofElements(place.path(), elements), elements, 0, false);
      return Type.of(LIST, type(inner, alike == null ? null : alike.parameters().getFirst()));
    }
    Map<String, Place> members = new LinkedHashMap<>();
    requireNonNullElse(place.profile().members(), Map.<String, Profile>of())
        .forEach(
            (name, member) ->
                members.put(
                    name,
                    new Place(
                        Choices.ofMember(place.path(), name),
                        member,
                        place.profile().values(),
                        false)));
    return structure(MadeUp.object(place.path()), members, alike);
  }

  private Type single(Place place, @Nullable Type stored) {
    Profile profile = place.profile();
    Verdict verdict = profile.verdict(conventions);
    // As keys, 1.1 and 1.10 must stay apart, and each be found as it was written.
    boolean hasFractions = place.isKey() && NUMBERS.indexOf(verdict.type().boxed().name()) > 0;
    int names = survey.input().dictNames();
    // That the names in a JSON dict are text needs no explaining.
    if (hasFractions || (verdict.isText() && names >= 0 && profile.equals(survey.profile(names)))) {
      verdict = Verdict.TEXT;
    }
    if (schema.builtInClass(verdict.type()).isEmpty()) {
      verdict = Verdict.text("the store has a " + verdict.type() + " of its own");
    }
    Type found = place.hasGaps() ? verdict.type().boxed() : verdict.type();
    if (stored == null || (replaces && profile.values() > 0 && !isWider(stored, found))) {
      remarks.judged(place.path(), profile, verdict, place.hasGaps());
      return found;
    }
    if (!verdict.isText()) {
      remarks.staysText(place.path(), stored, found.boxed());
    }
    NumberProfile numbers = profile.numbers(conventions);
    return numbers == null || place.isKey() ? stored : numbers.widen(stored);
  }

  /**
   * A type is not narrowed because one file happens to need less. CSV holds nested JSON as text.
   */
  private boolean isWider(Type stored, Type found) {
    int rank = NUMBERS.indexOf(found.boxed().name());
    return stored.boxed().equals(found.boxed())
        || (rank >= 0 && NUMBERS.indexOf(stored.boxed().name()) > rank)
        || (found.equals(TEXT) && !Scalars.isBuiltIn(stored) && survey.input().isDelimited());
  }
}
