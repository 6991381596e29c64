package ptypes.cli.infer;

import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.OffsetDateTime;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import ptypes.cli.value.DateOrder;
import ptypes.cli.value.Moment;

/** Whether all values of a column are dates or times of one kind, and in which orders. */
final class DateProfile {
  private boolean dayFirst = true;
  private boolean monthFirst = true;
  private boolean utc = true;
  private @Nullable Class<?> kind;
  private @Nullable String differing;
  private @Nullable String loose;

  void add(String text) {
    if (!isViable()) {
      return;
    }
    Moment asDayFirst = dayFirst ? Moment.parse(text, DateOrder.DMY) : null;
    boolean yearFirst = asDayFirst != null && text.indexOf('-') == "yyyy".length();
    Moment asMonthFirst =
        !monthFirst ? null : yearFirst ? asDayFirst : Moment.parse(text, DateOrder.MDY);
    dayFirst = asDayFirst != null;
    monthFirst = asMonthFirst != null;
    if (differing == null && !Objects.equals(asDayFirst, asMonthFirst)) {
      differing = text;
    }
    Moment moment = asDayFirst != null ? asDayFirst : asMonthFirst;
    if (moment != null) {
      utc &= moment.isUtc();
      loose = loose == null && moment.isLoose() ? text : loose;
      join(moment.value().getClass(), text);
    }
  }

  private void join(Class<?> found, String text) {
    if (kind == null || kind == found) {
      kind = found;
    } else if (isLocalDay(kind) && isLocalDay(found)) {
      // A date among timestamps may be midnight, but only the user can say.
      kind = LocalDateTime.class;
      loose = loose == null ? text : loose;
    } else {
      dayFirst = false;
      monthFirst = false;
    }
  }

  private static boolean isLocalDay(Class<?> kind) {
    return kind == LocalDate.class || kind == LocalDateTime.class;
  }

  boolean isViable() {
    return dayFirst || monthFirst;
  }

  /** Returns the order to read the values in, or null if there is none or it is in doubt. */
  @Nullable DateOrder order(Conventions conventions) {
    if (conventions.dateOrder() != null || !isViable() || isAmbiguous()) {
      return conventions.dateOrder();
    }
    return dayFirst ? DateOrder.DMY : DateOrder.MDY;
  }

  /** Returns the type for a column that is viable and has a value. */
  Verdict verdict(Conventions conventions) {
    DateOrder decided = conventions.dateOrder();
    if (decided != null && !(decided == DateOrder.DMY ? dayFirst : monthFirst)) {
      return Verdict.text("its dates are not in the order of --dates");
    }
    String type =
        kind == OffsetDateTime.class && utc
            ? "Instant"
            : Objects.requireNonNull(kind).getSimpleName();
    boolean undecided = decided == null && isAmbiguous();
    if (loose != null) {
      String meaning =
          "may be a date or time" + (undecided ? ", in an order that --dates decides" : "");
      return Verdict.TEXT.unless(loose, meaning, type);
    }
    return undecided
        ? Verdict.text(differing + " is ambiguous; decide with --dates dmy or --dates mdy")
        : Verdict.of(type);
  }

  /** Returns whether a value reads in two ways, and no other settles which is meant. */
  private boolean isAmbiguous() {
    return dayFirst && monthFirst && differing != null;
  }
}
