package ptypes.cli.infer;

import java.util.Map;
import ptypes.cli.value.Notation;

/**
 * How a column writes its values. The elements of an array are spelled as the array is.
 *
 * @param members how the members of its objects do, by their names in the file
 */
public record Spelling(Notation notation, Map<String, Spelling> members) {
  public static final Spelling PLAIN = new Spelling(Notation.PLAIN, Map.of());

  public Spelling member(String name) {
    return members.containsKey(name) ? members.get(name) : new Spelling(notation, Map.of());
  }
}
