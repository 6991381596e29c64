package ptypes.cli.infer;

import ptypes.api.Type;
import ptypes.cli.value.Notation;

/** What the values of one column have in common. */
interface Profile {
  /** Takes in a cell that is not empty. */
  void add(Object cell);

  /** Returns how the column writes numbers and dates, as far as it and the file show. */
  Notation notation(Conventions conventions);

  /** Returns the type for the column, which has {@code slots} cells with the empty ones. */
  Type type(String column, long slots, Inference inference);
}
