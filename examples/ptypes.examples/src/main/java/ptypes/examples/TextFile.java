package ptypes.examples;

import static java.nio.charset.CodingErrorAction.REPLACE;

import java.io.BufferedReader;
import java.io.File;
import java.io.IOException;
import java.io.InputStreamReader;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.text.Normalizer;
import java.util.Locale;
import java.util.function.ObjIntConsumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The words of a file, for {@link WordIndex}. */
record TextFile(Path path, Charset encoding) {
  /** What {@link #open} gives for bytes that make no sense: a code that no text uses. */
  static final char UNDECODABLE = '\uFFFF';

  /** A run of letters. Accents and vowel signs that are written as marks belong to it. */
  private static final Pattern WORD = Pattern.compile("\\p{L}[\\p{L}\\p{M}]*");

  private static final String HERE = Path.of("").toAbsolutePath() + File.separator;

  /** Hands each folded word to {@code action}, with the number of its line, from 1. */
  void forEachWord(ObjIntConsumer<String> action) throws IOException {
    try (BufferedReader reader = open()) {
      boolean warned = false;
      int number = 1;
      for (String line; (line = reader.readLine()) != null; number++) {
        if (!warned && line.indexOf(UNDECODABLE) >= 0) {
          warn(path, "passed over bytes that are not " + encoding + ", first on line " + number);
          warned = true;
        }
        for (Matcher words = WORD.matcher(line); words.find(); ) {
          action.accept(fold(words.group()), number);
        }
      }
    }
  }

  BufferedReader open() throws IOException {
    CharsetDecoder decoder =
        encoding
            .newDecoder()
            .onMalformedInput(REPLACE)
            .onUnmappableCharacter(REPLACE)
            .replaceWith(String.valueOf(UNDECODABLE));
    return new BufferedReader(new InputStreamReader(Files.newInputStream(path), decoder));
  }

  static void warn(Path path, String text) {
    System.err.println("WordIndex: " + shortName(path.toString()) + ": " + text);
  }

  /** Gives all the ways to write a word one spelling: lower case, with accents composed. */
  static String fold(String word) {
    return Normalizer.normalize(word.toLowerCase(Locale.ROOT), Normalizer.Form.NFC);
  }

  /** Returns an absolute path as one would type it in the working folder. */
  static String shortName(String path) {
    return path.startsWith(HERE) ? path.substring(HERE.length()) : path;
  }
}
