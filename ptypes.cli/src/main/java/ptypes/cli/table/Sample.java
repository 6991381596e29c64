package ptypes.cli.table;

import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * The first records of a file as one delimiter splits them. The first is taken for the header.
 *
 * @param hadTitle whether records above that were left out
 */
record Sample(char delimiter, List<LooseRecord> records, boolean hadTitle) {
  private static final Pattern DATA = Pattern.compile("\\s*[-+]?\\d[-\\d.,/:]*\\s*");

  static Sample of(String start, char delimiter, boolean quotes, int fromLine) {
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
    LooseRecord names = records.get(header);
    List<LooseRecord> table = records.subList(header, records.size());
    boolean titled =
        records.subList(0, header).stream()
            .allMatch(above -> above.extent() == 1 || above.fields().getFirst().startsWith("#"));
    boolean continues =
        table.size() > 1 && table.stream().filter(r -> r.extent() > 1).count() * 2 > table.size();
    boolean plausible =
        !isData(names.fields().getFirst()) && (names.afterGap() || (titled && continues));
    return plausible ? new Sample(delimiter, table, true) : this;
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
    return header().size() > 1 && header().stream().skip(1).allMatch(name -> name.startsWith(" "));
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

  private static boolean isData(String field) {
    return DATA.matcher(field).matches();
  }
}
