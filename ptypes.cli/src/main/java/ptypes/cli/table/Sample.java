package ptypes.cli.table;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * The first records of a file as one delimiter splits them. The first is taken for the header.
 *
 * @param hadTitle whether records above that were left out
 */
record Sample(char delimiter, List<LooseRecord> records, boolean hadTitle) {
  private static final Pattern DATA =
      Pattern.compile("\\s*[-+(]?\\p{Sc}?\\d[-+\\d.,/:TZ ]*+[%)\\p{Sc}]?\\s*");

  static Sample of(String start, char delimiter, Quotes quotes, int fromLine) {
    return new Sample(delimiter, LooseRecord.split(start, delimiter, quotes, fromLine), false);
  }

  /**
   * Returns the sample from its header on. Lines count as a title only if nothing else explains
   * them: a header that is too short for its rows is a mistake to report.
   */
  Sample withoutTitle() {
    int width = usualWidth();
    int header = startsWithWideTitle() ? 1 : 0;
    while (header < records.size() && records.get(header).extent() < width) {
      header++;
    }
    if (header == 0 || header == records.size()) {
      return this;
    }
    Sample table = new Sample(delimiter, records.subList(header, records.size()), true);
    return table.canFollow(records.subList(0, header)) ? table : this;
  }

  /** Returns whether there is reason to take the records above for a title, and not for rows. */
  private boolean canFollow(List<LooseRecord> above) {
    if (isData(header().getFirst())) {
      return false;
    }
    boolean titled =
        above.stream().allMatch(r -> r.extent() == 1 || r.fields().getFirst().startsWith("#"));
    if (records.getFirst().afterGap()) {
      boolean prose =
          !isPadded() && above.stream().allMatch(r -> r.extent() == 1 || isPadded(r.fields()));
      return namesFigures() || ((titled || prose) && !namesRecur());
    }
    // Lists such as red|blue under a one-word name make a file of one column.
    boolean mayBeLists =
        (delimiter == '|' || delimiter == ';' || isPadded() || above.size() > 1)
            && above.stream().anyMatch(r -> r.fields().getFirst().matches("[\\p{L}_]+"));
    return titled
        && records.size() > 1
        && splitsMost()
        && (namesFigures() || !(mayBeLists || namesRecur()));
  }

  /** Returns whether the header has a word above a column of figures, which no row would have. */
  private boolean namesFigures() {
    return IntStream.range(0, header().size())
        .filter(i -> !header().get(i).isBlank() && !isData(header().get(i)))
        .anyMatch(
            i -> {
              List<String> values =
                  records.stream()
                      .skip(1)
                      .filter(r -> r.extent() > i)
                      .map(r -> r.fields().get(i))
                      .filter(v -> !v.isBlank())
                      .toList();
              return values.stream().filter(Sample::isData).count() * 2 > values.size();
            });
  }

  /** Returns whether a name of the header is also a value, as it would be if that were a row. */
  private boolean namesRecur() {
    Set<String> names = Set.copyOf(header());
    return records.stream()
        .filter(record -> !record.fields().equals(header()))
        .flatMap(record -> record.fields().stream())
        .anyMatch(value -> !value.isBlank() && names.contains(value));
  }

  boolean splitsMost() {
    return records.stream().filter(record -> record.extent() > 1).count() * 2
        >= Math.max(1, records.size());
  }

  boolean fitsBetterThan(Sample other) {
    return fit() != other.fit() ? fit() > other.fit() : header().size() > other.header().size();
  }

  /** Returns how many records the delimiter splits, into no more fields than the header has. */
  long fit() {
    int width = header().size();
    return records.stream()
        .filter(record -> width > 1 && record.fields().size() > 1 && record.extent() <= width)
        .count();
  }

  /** Returns whether a space follows every delimiter of the header. */
  boolean isPadded() {
    return isPadded(header());
  }

  private static boolean isPadded(List<String> fields) {
    return fields.size() > 1 && fields.stream().skip(1).allMatch(field -> field.startsWith(" "));
  }

  private List<String> header() {
    return records.isEmpty() ? List.of() : records.getFirst().fields();
  }

  /** Returns the commonest width of the records with several values, the greatest in a tie. */
  private int usualWidth() {
    return records.stream()
        .filter(record -> record.extent() > 1)
        .collect(Collectors.groupingBy(LooseRecord::extent, Collectors.counting()))
        .entrySet()
        .stream()
        .max(Map.Entry.<Integer, Long>comparingByValue().thenComparing(Map.Entry::getKey))
        .map(Map.Entry::getKey)
        .orElse(1);
  }

  /** A title as wide as the table reads like prose, and a gap, names and data follow it. */
  private boolean startsWithWideTitle() {
    return records.size() > 2
        && isPadded()
        && records.get(1).afterGap()
        && !records.get(2).afterGap()
        && records.get(1).fields().stream().noneMatch(name -> name.isBlank() || isData(name))
        && records.get(2).fields().stream().anyMatch(Sample::isData);
  }

  /** Returns whether a field is a figure: a number, an amount, a date or a time. */
  static boolean isData(String field) {
    return DATA.matcher(field).matches();
  }
}
