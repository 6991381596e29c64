package ptypes.cli.infer;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import ptypes.cli.value.Notation;

/** What the values of one column have in common, or those of one place in nested JSON. */
interface Profile {
  /** Takes in a cell that is not empty. */
  void add(Object cell);

  /** Returns how many of its cells hold a value. */
  long values();

  /** Returns how the column writes numbers and dates, as far as it and the file show. */
  Notation notation(Conventions conventions);

  /** Returns what the values have in common if each is plainly a number, and else null. */
  @Nullable NumberProfile numbers(Conventions conventions);

  /** Returns some of the first values that are text. */
  List<String> specimens();

  /** Returns the profiles of the members, if the values are objects. */
  default @Nullable Map<String, ? extends Profile> members() {
    return null;
  }

  /** Returns the profile of the elements, if the values are arrays. */
  default @Nullable Profile elements() {
    return null;
  }

  /** Returns the type for values without parts, as if no cell were empty. */
  Verdict verdict(Conventions conventions);
}
