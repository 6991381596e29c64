package ptypes.tests.format;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The tables of {@code docs/format.md}, as a way to read bytes. */
final class FormatPage {
  private static final Pattern ROW =
      Pattern.compile("\\| (\\d+) \\| (\\d+)( each)? \\| `(\\w+)` .*");
  private static final String SIZES = "Size classes: ";

  private final Map<String, Place> places = new HashMap<>();
  private List<Integer> sizeClasses = List.of();

  record Place(int start, int size) {}

  FormatPage() {
    String heading = "";
    for (String line : lines()) {
      Matcher row = ROW.matcher(line);
      if (line.startsWith("#")) {
        heading = line.replace("#", "").strip();
      } else if (row.matches()) {
        Place place = new Place(Integer.parseInt(row.group(1)), Integer.parseInt(row.group(2)));
        places.put(heading + "." + row.group(4), place);
      } else if (line.startsWith(SIZES)) {
        String numbers = line.substring(SIZES.length(), line.length() - 1);
        sizeClasses = Arrays.stream(numbers.split(", ", -1)).map(Integer::valueOf).toList();
      }
    }
  }

  private static List<String> lines() {
    try {
      return Files.readAllLines(Path.of("..", "docs", "format.md"));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  Place place(String field) {
    assertThat(places).containsKey(field);
    return places.get(field);
  }

  List<Integer> sizeClasses() {
    return sizeClasses;
  }

  /** Reads a field of the structure that starts at {@code base}. */
  long read(byte[] bytes, long base, String field) {
    return number(bytes, base + place(field).start(), place(field).size());
  }

  /** Reads a field of a word. */
  long bits(long word, String field) {
    return (word >>> place(field).start()) & ((1L << place(field).size()) - 1);
  }

  static long number(byte[] bytes, long at, int size) {
    long value = 0;
    for (int i = size - 1; i >= 0; i--) {
      value = (value << 8) | (bytes[Math.toIntExact(at + i)] & 0xFF);
    }
    return value;
  }
}
