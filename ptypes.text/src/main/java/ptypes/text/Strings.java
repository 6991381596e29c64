package ptypes.text;

import java.math.BigInteger;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import ptypes.text.internal.strings.Casing;
import ptypes.text.internal.strings.Classifying;
import ptypes.text.internal.strings.Padding;
import ptypes.text.internal.strings.Parsing;
import ptypes.text.internal.strings.Replacing;
import ptypes.text.internal.strings.Searching;
import ptypes.text.internal.strings.Splitting;
import ptypes.text.internal.strings.Stripping;

/** Python's string functions. The {@linkplain ptypes.text package} explains slices and errors. */
public final class Strings {
  /** The letters from a to z. */
  public static final String ASCII_LOWERCASE = "abcdefghijklmnopqrstuvwxyz";

  /** The letters from A to Z. */
  public static final String ASCII_UPPERCASE = "ABCDEFGHIJKLMNOPQRSTUVWXYZ";

  /** The small ASCII letters, then the capitals. */
  public static final String ASCII_LETTERS = ASCII_LOWERCASE + ASCII_UPPERCASE;

  /** Python 2's name for the small letters, as in the C locale. */
  public static final String LOWERCASE = ASCII_LOWERCASE;

  /** Python 2's name for the capitals, as in the C locale. */
  public static final String UPPERCASE = ASCII_UPPERCASE;

  /** Python 2's name for all letters, as in the C locale. */
  public static final String LETTERS = ASCII_LETTERS;

  /** The ASCII digits from 0 to 9. */
  public static final String DIGITS = "0123456789";

  /** The digits of base 16, with the letters in both cases. */
  public static final String HEX_DIGITS = DIGITS + "abcdefABCDEF";

  /** The digits of base 8. */
  public static final String OCT_DIGITS = "01234567";

  /** The visible ASCII characters that are neither letters nor digits. */
  public static final String PUNCTUATION = "!\"#$%&'()*+,-./:;<=>?@[\\]^_`{|}~";

  /** Space, tab, line feed, carriage return, vertical tab and form feed. */
  public static final String WHITESPACE = " \t\n\r\013\f";

  /** The ASCII digits, letters, punctuation and whitespace, in that order. */
  public static final String PRINTABLE = DIGITS + ASCII_LETTERS + PUNCTUATION + WHITESPACE;

  private Strings() {}

  /** Puts the first character in title case and all others in lower case. */
  public static String capitalize(String text) {
    return Casing.capitalize(text);
  }

  /** Splits at whitespace, capitalizes each word, and joins the words with single spaces. */
  public static String capwords(String text) {
    return capwords(text, null);
  }

  /** Capitalizes each piece between separators; null splits at whitespace. */
  public static String capwords(String text, @Nullable String separator) {
    return Casing.capwords(text, separator);
  }

  /** Capitalizes each run of cased letters, so that "it's" becomes "It'S". */
  public static String title(String text) {
    return Casing.title(text);
  }

  /** Turns capitals into small letters and small letters into capitals. */
  public static String swapCase(String text) {
    return Casing.swapCase(text);
  }

  /** Converts to lower case by no language's rules; a sigma that ends a word becomes ς. */
  public static String lower(String text) {
    return Casing.lower(text);
  }

  /** Converts to upper case by no language's rules; the text may grow, as ß becomes SS. */
  public static String upper(String text) {
    return Casing.upper(text);
  }

  /** Pads both sides with spaces to {@code width} code points. Wider text is left whole. */
  public static String center(String text, int width) {
    return center(text, width, ' ');
  }

  /** Pads both sides to {@code width} with {@code fill}, a char or a code point. */
  public static String center(String text, int width, int fill) {
    return Padding.center(text, width, fill);
  }

  /** Pads the right with spaces to {@code width} code points. Wider text is left whole. */
  public static String ljust(String text, int width) {
    return ljust(text, width, ' ');
  }

  /** Pads the right to {@code width} with {@code fill}, a char or a code point. */
  public static String ljust(String text, int width, int fill) {
    return Padding.ljust(text, width, fill);
  }

  /** Pads the left with spaces to {@code width} code points. Wider text is left whole. */
  public static String rjust(String text, int width) {
    return rjust(text, width, ' ');
  }

  /** Pads the left to {@code width} with {@code fill}, a char or a code point. */
  public static String rjust(String text, int width, int fill) {
    return Padding.rjust(text, width, fill);
  }

  /** Pads the left with zeros to {@code width} code points, after any leading sign. */
  public static String zfill(String text, int width) {
    return Padding.zfill(text, width);
  }

  /** Replaces each tab with spaces up to the next multiple of 8 columns in its line. */
  public static String expandTabs(String text) {
    return expandTabs(text, 8);
  }

  /** Expands tabs to stops {@code tabSize} apart, or removes them if that is below one. */
  public static String expandTabs(String text, int tabSize) {
    return Padding.expandTabs(text, tabSize);
  }

  /** Removes {@linkplain #isSpace whitespace} from both ends. */
  public static String strip(String text) {
    return strip(text, null);
  }

  /** Removes any of the characters in {@code chars} from both ends; null means whitespace. */
  public static String strip(String text, @Nullable String chars) {
    return Stripping.strip(text, chars);
  }

  /** Removes {@linkplain #isSpace whitespace} from the start. */
  public static String lstrip(String text) {
    return lstrip(text, null);
  }

  /** Removes any of the characters in {@code chars} from the start; null means whitespace. */
  public static String lstrip(String text, @Nullable String chars) {
    return Stripping.lstrip(text, chars);
  }

  /** Removes {@linkplain #isSpace whitespace} from the end. */
  public static String rstrip(String text) {
    return rstrip(text, null);
  }

  /** Removes any of the characters in {@code chars} from the end; null means whitespace. */
  public static String rstrip(String text, @Nullable String chars) {
    return Stripping.rstrip(text, chars);
  }

  /** Returns the words between runs of whitespace, none of them empty. */
  public static List<String> split(String text) {
    return split(text, null, -1);
  }

  /** Splits at each literal separator and keeps empty fields; null splits into words. */
  public static List<String> split(String text, @Nullable String separator) {
    return split(text, separator, -1);
  }

  /** Splits at the first {@code maxSplit} separators, or at all if that is negative. */
  public static List<String> split(String text, @Nullable String separator, int maxSplit) {
    return Splitting.split(text, separator, maxSplit);
  }

  /** Returns the same words as {@link #split(String)}. */
  public static List<String> rsplit(String text) {
    return rsplit(text, null, -1);
  }

  /** Splits from the right, which matters only where separators overlap. */
  public static List<String> rsplit(String text, @Nullable String separator) {
    return rsplit(text, separator, -1);
  }

  /** Splits at the last {@code maxSplit} separators, or at all if that is negative. */
  public static List<String> rsplit(String text, @Nullable String separator, int maxSplit) {
    return Splitting.rsplit(text, separator, maxSplit);
  }

  /** Splits at LF, CR, CR LF, VT, FF, FS, GS, RS, NEL, U+2028 and U+2029, and drops them. */
  public static List<String> splitLines(String text) {
    return splitLines(text, false);
  }

  /** Splits into lines, with their ends if asked. A final line end starts no new line. */
  public static List<String> splitLines(String text, boolean keepEnds) {
    return Splitting.splitLines(text, keepEnds);
  }

  /** Cuts the text around the first occurrence of a separator, which must not be empty. */
  public static Partition partition(String text, String separator) {
    return Partition.atFirst(text, separator);
  }

  /** Cuts the text around the last occurrence of a separator, which must not be empty. */
  public static Partition rpartition(String text, String separator) {
    return Partition.atLast(text, separator);
  }

  /** Puts one space between the words, none of which may be null. */
  public static String join(Iterable<? extends CharSequence> words) {
    return join(words, " ");
  }

  /** Puts the separator between the words, as Python 2's {@code string.join} does. */
  public static String join(Iterable<? extends CharSequence> words, String separator) {
    return Replacing.join(words, separator);
  }

  /** Puts the separator between the words, as {@code separator.join(words)} does. */
  public static String join(String separator, Iterable<? extends CharSequence> words) {
    return join(words, separator);
  }

  /** The index of the first {@code sub}, or -1. */
  public static int find(String text, String sub) {
    return find(text, sub, 0);
  }

  /** The index of the first {@code sub} from {@code start}, or -1. */
  public static int find(String text, String sub, int start) {
    return find(text, sub, start, text.length());
  }

  /** The index of the first {@code sub} within a slice, or -1. */
  public static int find(String text, String sub, int start, int end) {
    return Searching.find(text, sub, start, end);
  }

  /** The index of the last {@code sub}, or -1. */
  public static int rfind(String text, String sub) {
    return rfind(text, sub, 0);
  }

  /** The index of the last {@code sub} from {@code start}, or -1. */
  public static int rfind(String text, String sub, int start) {
    return rfind(text, sub, start, text.length());
  }

  /** The index of the last {@code sub} within a slice, or -1. */
  public static int rfind(String text, String sub, int start, int end) {
    return Searching.rfind(text, sub, start, end);
  }

  /** Finds the first {@code sub}, or throws IllegalArgumentException. */
  public static int index(String text, String sub) {
    return index(text, sub, 0);
  }

  /** Finds the first {@code sub} from {@code start}, or throws IllegalArgumentException. */
  public static int index(String text, String sub, int start) {
    return index(text, sub, start, text.length());
  }

  /** Finds the first {@code sub} within a slice, or throws IllegalArgumentException. */
  public static int index(String text, String sub, int start, int end) {
    return Searching.found(find(text, sub, start, end), sub);
  }

  /** Finds the last {@code sub}, or throws IllegalArgumentException. */
  public static int rindex(String text, String sub) {
    return rindex(text, sub, 0);
  }

  /** Finds the last {@code sub} from {@code start}, or throws IllegalArgumentException. */
  public static int rindex(String text, String sub, int start) {
    return rindex(text, sub, start, text.length());
  }

  /** Finds the last {@code sub} within a slice, or throws IllegalArgumentException. */
  public static int rindex(String text, String sub, int start, int end) {
    return Searching.found(rfind(text, sub, start, end), sub);
  }

  /** How often {@code sub} occurs, without overlapping itself. */
  public static int count(String text, String sub) {
    return count(text, sub, 0);
  }

  /** How often {@code sub} occurs from {@code start}, without overlapping itself. */
  public static int count(String text, String sub, int start) {
    return count(text, sub, start, text.length());
  }

  /** How often {@code sub} occurs within a slice, without overlapping itself. */
  public static int count(String text, String sub, int start, int end) {
    return Searching.count(text, sub, start, end);
  }

  /** Whether the text begins with the prefix, in whole code points. */
  public static boolean startsWith(String text, String prefix) {
    return startsWith(text, prefix, 0);
  }

  /** Whether the text from {@code start} begins with the prefix, in whole code points. */
  public static boolean startsWith(String text, String prefix, int start) {
    return startsWith(text, prefix, start, text.length());
  }

  /** Whether the text within a slice begins with the prefix, in whole code points. */
  public static boolean startsWith(String text, String prefix, int start, int end) {
    return Searching.startsWith(text, prefix, start, end);
  }

  /** Whether the text ends with the suffix, in whole code points. */
  public static boolean endsWith(String text, String suffix) {
    return endsWith(text, suffix, 0);
  }

  /** Whether the text from {@code start} ends with the suffix, in whole code points. */
  public static boolean endsWith(String text, String suffix, int start) {
    return endsWith(text, suffix, start, text.length());
  }

  /** Whether the text within a slice ends with the suffix, in whole code points. */
  public static boolean endsWith(String text, String suffix, int start, int end) {
    return Searching.endsWith(text, suffix, start, end);
  }

  /** Replaces every literal {@code old}; an empty one is found around each code point. */
  public static String replace(String text, String old, String replacement) {
    return replace(text, old, replacement, -1);
  }

  /** Replaces the first {@code count} occurrences, or all if that is negative. */
  public static String replace(String text, String old, String replacement, int count) {
    return Replacing.replace(text, old, replacement, count);
  }

  /** Pairs the code points of two strings of equal length, for {@link #translate}. */
  public static Map<Integer, String> makeTrans(String from, String to) {
    return makeTrans(from, to, "");
  }

  /** Makes a table that also removes the characters in {@code delete}. */
  public static Map<Integer, String> makeTrans(String from, String to, String delete) {
    return Replacing.makeTrans(from, to, delete);
  }

  /** Replaces each code point that is a key of the table; an empty value removes it. */
  public static String translate(String text, Map<Integer, String> table) {
    return translate(text, table, "");
  }

  /** Removes the characters in {@code delete}, and translates the others. */
  public static String translate(String text, Map<Integer, String> table, String delete) {
    return Replacing.translate(text, table, delete);
  }

  /** Whether the text is not empty and has only letters and numeric characters. */
  public static boolean isAlnum(String text) {
    return Classifying.isAlnum(text);
  }

  /** Whether the text is not empty and has only letters, of any script. */
  public static boolean isAlpha(String text) {
    return Classifying.isAlpha(text);
  }

  /** Whether the text is not empty and has only the digits 0 to 9, of any script. */
  public static boolean isDecimal(String text) {
    return Classifying.isDecimal(text);
  }

  /** Whether the text is not empty and has only decimal digits and the likes of ² and ①. */
  public static boolean isDigit(String text) {
    return Classifying.isDigit(text);
  }

  /** Whether the text is not empty and has only digits and the likes of ½, Ⅷ and 五. */
  public static boolean isNumeric(String text) {
    return Classifying.isNumeric(text);
  }

  /** Whether the text is not empty and has only whitespace, no-break spaces included. */
  public static boolean isSpace(String text) {
    return Classifying.isSpace(text);
  }

  /** Whether every character is below U+0080, which holds for the empty text. */
  public static boolean isAscii(String text) {
    return Classifying.isAscii(text);
  }

  /** Whether {@code %r} would show all characters unescaped, backslashes and quotes aside. */
  public static boolean isPrintable(String text) {
    return Classifying.isPrintable(text);
  }

  /** Whether the text has the form of a Python name. Keywords do. */
  public static boolean isIdentifier(String text) {
    return Classifying.isIdentifier(text);
  }

  /** Whether the text has cased letters, and all of them are small. */
  public static boolean isLower(String text) {
    return Classifying.isLower(text);
  }

  /** Whether the text has cased letters, and all of them are capitals. */
  public static boolean isUpper(String text) {
    return Classifying.isUpper(text);
  }

  /** Whether the text has runs of cased letters, each a capital and then small ones. */
  public static boolean isTitle(String text) {
    return Classifying.isTitle(text);
  }

  /** Reads a decimal {@code int}, with an optional sign and surrounding whitespace. */
  public static int atoi(String text) {
    return atoi(text, 10);
  }

  /** Reads an {@code int} in a base from 2 to 36; base 0 goes by a prefix 0x, 0o, 0b or 0. */
  public static int atoi(String text, int base) {
    return Parsing.atoi(text, base);
  }

  /** Reads a decimal integer of any size, which may end in L. */
  public static BigInteger atol(String text) {
    return atol(text, 10);
  }

  /** Reads an integer of any size, in a base as for {@link #atoi(String, int)}. */
  public static BigInteger atol(String text, int base) {
    return Parsing.atol(text, base);
  }

  /** Reads the nearest double to a decimal number, or "inf", "infinity" or "nan" in any case. */
  public static double atof(String text) {
    return Parsing.atof(text);
  }
}
