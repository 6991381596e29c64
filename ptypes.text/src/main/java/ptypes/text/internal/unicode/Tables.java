package ptypes.text.internal.unicode;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.BitSet;
import java.util.StringTokenizer;

/**
 * The Unicode data of CPython 3.13, read when the first character outside ASCII needs it. The JDK's
 * own data would make results change from one JDK to the next.
 */
final class Tables {
  static final BitSet ALPHA;
  static final BitSet DECIMAL;
  static final BitSet DIGIT;
  static final BitSet NUMERIC;
  static final BitSet LOWER;
  static final BitSet UPPER;
  static final BitSet TITLE;
  static final BitSet CASE_IGNORABLE;
  static final BitSet IDENTIFIER_START;
  static final BitSet IDENTIFIER_PART;
  static final BitSet PRINTABLE;
  static final BitSet WIDE;
  static final BitSet ZERO_WIDTH;
  static final CodePointMap TO_LOWER;
  static final CodePointMap TO_UPPER;
  static final CodePointMap TO_TITLE;

  static {
    String file = read("tables.txt");
    ALPHA = set(file, "alpha");
    DECIMAL = set(file, "decimal");
    DIGIT = set(file, "digit");
    NUMERIC = set(file, "numeric");
    LOWER = set(file, "lower");
    UPPER = set(file, "upper");
    TITLE = set(file, "title");
    CASE_IGNORABLE = set(file, "case-ignorable");
    IDENTIFIER_START = set(file, "identifier-start");
    IDENTIFIER_PART = set(file, "identifier-part");
    PRINTABLE = set(file, "printable");
    WIDE = set(file, "wide");
    ZERO_WIDTH = set(file, "zero-width");
    TO_LOWER = mapping(file, "to-lower");
    TO_UPPER = mapping(file, "to-upper");
    TO_TITLE = mapping(file, "to-title");
  }

  private Tables() {}

  private static String read(String resource) {
    try (InputStream in = Tables.class.getResourceAsStream(resource)) {
      if (in == null) {
        throw new IllegalStateException(
            "The resource " + resource + " is missing from " + Tables.class.getPackageName());
      }
      return new String(in.readAllBytes(), US_ASCII);
    } catch (IOException e) {
      throw new UncheckedIOException("Cannot read the Unicode tables of ptypes.text", e);
    }
  }

  private static StringTokenizer entries(String file, String section) {
    int start = file.indexOf(']', file.indexOf("[" + section + "]")) + 1;
    int end = file.indexOf('[', start);
    return new StringTokenizer(file.substring(start, end < 0 ? file.length() : end));
  }

  private static BitSet set(String file, String section) {
    BitSet set = new BitSet();
    for (StringTokenizer entries = entries(file, section); entries.hasMoreTokens(); ) {
      StringTokenizer range = new StringTokenizer(entries.nextToken(), "-");
      int first = nextCodePoint(range);
      int last = range.hasMoreTokens() ? nextCodePoint(range) : first;
      set.set(first, last + 1);
    }
    return set;
  }

  private static CodePointMap mapping(String file, String section) {
    CodePointMap mapping = new CodePointMap();
    for (StringTokenizer entries = entries(file, section); entries.hasMoreTokens(); ) {
      StringTokenizer entry = new StringTokenizer(entries.nextToken(), ">+");
      int from = nextCodePoint(entry);
      StringBuilder to = new StringBuilder();
      while (entry.hasMoreTokens()) {
        to.appendCodePoint(nextCodePoint(entry));
      }
      mapping.put(from, to.toString());
    }
    return mapping;
  }

  private static int nextCodePoint(StringTokenizer tokens) {
    return Integer.parseInt(tokens.nextToken(), 16);
  }
}
