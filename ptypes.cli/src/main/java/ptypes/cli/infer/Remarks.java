package ptypes.cli.infer;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import ptypes.api.Type;
import ptypes.cli.console.Escapes;
import ptypes.cli.value.LooseDates;
import ptypes.cli.value.Names;

/** What the user is told about the types of one import, each time with the way to others. */
final class Remarks {
  private static final Pattern NAMES_A_DAY =
      Pattern.compile(
          "(Date|Datum|Fecha|Day|Birthday|Born|Dob|When|Serial|Timestamp)(?![a-z])|(At|On)$");

  private final List<String> notes = new ArrayList<>();
  private final List<String> empty = new ArrayList<>();

  List<String> notes() {
    List<String> all = new ArrayList<>(notes);
    if (!empty.isEmpty()) {
      all.add(
          "with no value to go by, %s %s kept as text; --type COLUMN=TYPE gives another type, at this import or a later one"
              .formatted(Names.list(empty), empty.size() == 1 ? "is" : "are"));
    }
    return all;
  }

  /** Takes the verdict that gave a column its type. */
  void judged(String path, Profile profile, Verdict found, boolean hasGaps) {
    if (profile.values() == 0) {
      empty.add(path);
    }
    Verdict verdict = found.isText() ? found : withDayNumbers(path, profile.specimens(), found);
    Type other = verdict.alternative();
    if (verdict.doubt() != null) {
      notes.add(
          column(path)
              + (verdict.isText() ? " is kept as text: " : " is kept as numbers: ")
              + verdict.doubt()
              + (other == null ? "" : conversion(path, hasGaps ? other.boxed() : other)));
    }
  }

  /** Only the column's name tells a spreadsheet's days from other numbers of their size. */
  private static Verdict withDayNumbers(String path, List<String> values, Verdict verdict) {
    if (values.isEmpty()
        || !NAMES_A_DAY.matcher(Names.camelCase(path)).find()
        || values.stream().anyMatch(value -> LooseDates.ofNumber(value) == null)) {
      return verdict;
    }
    boolean days =
        values.stream().allMatch(value -> LooseDates.ofNumber(value) instanceof LocalDate);
    String first = values.getFirst();
    return verdict.unless(
        first, "may stand for " + LooseDates.ofNumber(first), days ? "LocalDate" : "LocalDateTime");
  }

  /** Takes a stored type, for values that would have had the type {@code found} in a new store. */
  void staysText(String path, Type stored, @Nullable Type found) {
    if (stored.equals(Verdict.TEXT.type())) {
      String way = found == null ? "; its objects and arrays become JSON" : conversion(path, found);
      notes.add(column(path) + " is text in the store, and stays so" + way);
    }
  }

  void changed(String path, Type from, Type to) {
    // A list changes with its elements, which have had their note.
    if (!from.equals(to) && !from.name().equals(to.name())) {
      notes.add(column(path) + " changes from " + from + " to " + to);
    }
  }

  void added(String path, Type type) {
    notes.add(column(path) + " is new, and is added as " + type);
  }

  void dropped(String name) {
    notes.add(column(name) + " is not in the new rows, and is dropped");
  }

  private static String conversion(String path, Type type) {
    String choice = path + "=" + type;
    return "; --type "
        + (choice.matches("[\\w.=]+") ? choice : Escapes.quote(choice))
        + " converts it";
  }

  private static String column(String path) {
    return "column " + Escapes.quote(path);
  }
}
