package ptypes.examples;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_32BE;
import static java.nio.charset.StandardCharsets.UTF_32LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static ptypes.examples.TextFile.warn;

import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.nio.charset.Charset;
import java.nio.file.AccessDeniedException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** Finds the files that a command line names, and their encodings. Nothing here is stored. */
final class TextFiles {
  private static final String OPTION = "--encoding=";

  /** The mark of UTF-32LE starts with that of UTF-16LE, so it goes first. */
  private static final List<Charset> UNICODE =
      List.of(UTF_32LE, UTF_32BE, UTF_16LE, UTF_16BE, UTF_8);

  private TextFiles() {}

  /** Returns each text file once, from folders too. Says what it skips and what it guesses. */
  static List<TextFile> named(List<String> arguments, Path store) throws IOException {
    Charset legacy = null;
    Set<Path> paths = new TreeSet<>();
    for (String argument : arguments) {
      if (argument.startsWith(OPTION)) {
        legacy = charset(argument.substring(OPTION.length()));
      } else {
        collect(Path.of(argument).toRealPath(), paths);
      }
    }
    if (Files.exists(store)) {
      paths.remove(store.toRealPath());
      paths.remove(Path.of(store.toRealPath() + ".lock"));
    }
    List<TextFile> files = new ArrayList<>();
    for (Path path : paths) {
      Charset encoding = encodingOf(path, legacy);
      if (encoding == null) {
        warn(path, "skipped, since it holds NUL bytes and so looks binary");
      } else {
        files.add(new TextFile(path, encoding));
      }
    }
    return files;
  }

  private static Charset charset(String name) throws IOException {
    try {
      return Charset.forName(name);
    } catch (IllegalArgumentException e) {
      throw new IOException("There is no encoding named '" + name + "'", e);
    }
  }

  /** Within a folder it passes over links, and over hidden entries such as {@code .git}. */
  private static void collect(Path path, Set<Path> files) throws IOException {
    if (Files.isRegularFile(path)) {
      files.add(path);
    } else if (Files.isDirectory(path)) {
      try (DirectoryStream<Path> entries = Files.newDirectoryStream(path)) {
        for (Path entry : entries) {
          if (!Files.isSymbolicLink(entry) && !Files.isHidden(entry)) {
            collect(entry, files);
          }
        }
      }
    } else {
      warn(path, "skipped, since it is neither a file nor a folder");
    }
  }

  /** Trusts a byte-order mark, then UTF-8, then {@code legacy}. Null means binary. */
  private static @Nullable Charset encodingOf(Path path, @Nullable Charset legacy)
      throws IOException {
    byte[] head;
    try (InputStream in = Files.newInputStream(path)) {
      head = in.readNBytes(4096);
    }
    for (Charset unicode : UNICODE) {
      byte[] mark = "\uFEFF".getBytes(unicode);
      if (Arrays.equals(mark, 0, mark.length, head, 0, Math.min(mark.length, head.length))) {
        return unicode;
      }
    }
    if (!isText(head, UTF_8)) {
      return unmarked(head, legacy);
    }
    if (isMostlyUtf8(path)) {
      return UTF_8;
    } else if (legacy != null) {
      return legacy;
    }
    warn(path, "not UTF-8, so read as windows-1252. If that is wrong, give --encoding=NAME");
    return Charset.forName("windows-1252");
  }

  /** Text in a code page is seldom valid UTF-8 by chance, so a stray byte does not decide. */
  private static boolean isMostlyUtf8(Path path) throws IOException {
    long lead = 0;
    char[] chars = new char[8192];
    try (Reader reader = new TextFile(path, UTF_8).open()) {
      for (int length; (length = reader.read(chars)) >= 0; ) {
        for (int i = 0; i < length; i++) {
          if (chars[i] > 0x7F) {
            lead += chars[i] == TextFile.UNDECODABLE ? -2 : 1;
          }
        }
      }
    }
    return lead >= 0;
  }

  /** UTF-16 without a mark shows itself by spaces or line ends, and no zero between them. */
  private static @Nullable Charset unmarked(byte[] head, @Nullable Charset named) {
    for (Charset wide : List.of(UTF_16LE, UTF_16BE)) {
      String text = new String(head, wide);
      boolean spaced = text.chars().anyMatch(c -> c == ' ' || c == '\n' || c == '\r');
      if (spaced && text.chars().allMatch(c -> c >= ' ' || Character.isWhitespace(c))) {
        return wide;
      }
    }
    return named != null && isText(head, named) ? named : null;
  }

  private static boolean isText(byte[] head, Charset encoding) {
    return new String(head, encoding).indexOf(0) < 0;
  }

  /** Adds the reason to those failures whose message is only a file's name. */
  static String explain(Exception failure) {
    return failure.getMessage()
        + switch (failure) {
          case NoSuchFileException _ -> ": no such file or folder";
          case AccessDeniedException _ -> ": permission denied";
          default -> "";
        };
  }
}
