package ptypes.text.internal.strings;

import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;
import ptypes.text.internal.unicode.CodePoints;
import ptypes.text.internal.unicode.Unicode;

/** Removes characters from the ends of text: those given, or whitespace for null. */
public final class Stripping {
  private Stripping() {}

  public static String strip(String text, @Nullable String chars) {
    IntPredicate unwanted = anyOf(chars);
    int start = CodePoints.endOfRun(text, 0, unwanted);
    return start == text.length()
        ? ""
        : text.substring(start, CodePoints.startOfRun(text, text.length(), unwanted));
  }

  public static String lstrip(String text, @Nullable String chars) {
    return text.substring(CodePoints.endOfRun(text, 0, anyOf(chars)));
  }

  public static String rstrip(String text, @Nullable String chars) {
    return text.substring(0, CodePoints.startOfRun(text, text.length(), anyOf(chars)));
  }

  private static IntPredicate anyOf(@Nullable String chars) {
    return chars == null ? Unicode::isSpace : new AnyOf(chars);
  }
}
