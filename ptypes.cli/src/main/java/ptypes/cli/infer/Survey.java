package ptypes.cli.infer;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import ptypes.cli.table.Input;
import ptypes.cli.table.Row;
import ptypes.cli.value.DateOrder;
import ptypes.cli.value.DecimalMark;
import ptypes.cli.value.Misfit;

/** What the rows so far show about the columns of an input. */
public final class Survey {
  private final Input input;
  private final @Nullable DecimalMark mark;
  private final @Nullable DateOrder order;
  private final List<Profile> profiles = new ArrayList<>();
  private final JsonProfile.Budget budget = new JsonProfile.Budget();
  private long rows;
  private long length;

  /** The decimal mark and the order of dates are null unless the user has set them. */
  public Survey(Input input, @Nullable DecimalMark mark, @Nullable DateOrder order) {
    this.input = input;
    this.mark = mark;
    this.order = order;
  }

  public void add(Row row) {
    rows++;
    length += row.length();
    try {
      for (int column = 0; column < row.width(); column++) {
        Object cell = row.cell(column);
        if (cell != null) {
          profile(column).add(cell);
        }
      }
    } catch (Misfit e) {
      row.refuse("the row " + e.getMessage());
      throw row.failure();
    }
  }

  public long rows() {
    return rows;
  }

  /** Returns about how many characters the rows take in their files. */
  public long length() {
    return length;
  }

  /** Returns whether a column is there at all: it is not, if it has neither a name nor a value. */
  public boolean exists(int column) {
    return profile(column).values() > 0 || input.isNamed(column);
  }

  Input input() {
    return input;
  }

  Profile profile(int column) {
    while (profiles.size() <= column) {
      profiles.add(input.isDelimited() ? new TextProfile() : new JsonProfile(budget));
    }
    return profiles.get(column);
  }

  Conventions conventions() {
    Set<DecimalMark> shown = new HashSet<>();
    for (Profile profile : profiles) {
      if (profile instanceof TextProfile text) {
        text.shownMark().ifPresent(shown::add);
      }
    }
    return new Conventions(mark, order, input.delimiter(), shown);
  }
}
