package ptypes.text.internal.unicode;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** A sparse map from code points to strings that answers in two array reads. */
final class CodePointMap {
  private static final int PAGE = 256;
  private static final String[] NO_ENTRIES = {};

  private final String[][] pages = new String[Character.MAX_CODE_POINT / PAGE + 1][];

  CodePointMap() {
    Arrays.fill(pages, NO_ENTRIES);
  }

  void put(int codePoint, String value) {
    if (pages[codePoint / PAGE].length == 0) {
      pages[codePoint / PAGE] = new String[PAGE];
    }
    pages[codePoint / PAGE][codePoint % PAGE] = value;
  }

  @Nullable String get(int codePoint) {
    String[] page = pages[codePoint / PAGE];
    return page.length == 0 ? null : page[codePoint % PAGE];
  }
}
