package ptypes.cli.infer;

import java.time.LocalDate;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import ptypes.cli.value.DateOrder;

/** In which orders all values of a column are dates. */
final class DateProfile {
  private boolean dayFirst = true;
  private boolean monthFirst = true;
  private @Nullable String differing;

  void add(String text) {
    LocalDate asDayFirst = dayFirst ? DateOrder.DMY.parse(text) : null;
    boolean yearFirst = asDayFirst != null && text.chars().limit(3).allMatch(Character::isDigit);
    if (yearFirst) {
      return;
    }
    LocalDate asMonthFirst = monthFirst ? DateOrder.MDY.parse(text) : null;
    dayFirst = asDayFirst != null;
    monthFirst = asMonthFirst != null;
    if (differing == null && !Objects.equals(asDayFirst, asMonthFirst)) {
      differing = text;
    }
  }

  boolean isViable() {
    return dayFirst || monthFirst;
  }

  boolean allows(DateOrder order) {
    return order == DateOrder.DMY ? dayFirst : monthFirst;
  }

  /** Returns an order that is right for all values, or null if there is none or it is in doubt. */
  @Nullable DateOrder order() {
    if (!isViable() || ambiguous() != null) {
      return null;
    }
    return dayFirst ? DateOrder.DMY : DateOrder.MDY;
  }

  /** Returns a value that reads in two ways, if no other value settles which is meant. */
  @Nullable String ambiguous() {
    return dayFirst && monthFirst ? differing : null;
  }
}
