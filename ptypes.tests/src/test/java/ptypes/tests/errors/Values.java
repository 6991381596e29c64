package ptypes.tests.errors;

import java.util.List;
import java.util.UUID;

/** The kinds of value that scripts store, each made from a number. */
final class Values {
  record Pad(UUID a, UUID b, UUID c, UUID d) {}

  record Padding(Pad a, Pad b, Pad c, Pad d) {}

  /** So wide that a few fill a node or a chunk, and written in several steps. */
  record Wide(String text, long number, Padding a, Padding b, Padding c)
      implements Comparable<Wide> {
    @Override
    public int compareTo(Wide other) {
      return text.compareTo(other.text);
    }

    @Override
    public String toString() {
      return "Wide " + number;
    }
  }

  private Values() {}

  static Long number(int n) {
    return (long) n;
  }

  /** Too long to lie in its slot. */
  static String text(int n) {
    return "text number " + (1000 + n);
  }

  static Wide wide(int n) {
    return new Wide(text(n), n, null, null, null);
  }

  /** Becomes a new container when it is stored. */
  static List<String> list(int n) {
    return List.of(text(n));
  }
}
