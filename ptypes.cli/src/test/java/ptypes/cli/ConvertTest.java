package ptypes.cli;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Values that stay as they are, with a note, until {@code --type} asks for more. */
class ConvertTest extends CommandTest {
  private static String column(String cells) {
    return Stream.of(cells.split("\\|", -1))
        .map(cell -> '"' + cell + "\"\n")
        .collect(joining("", "date\n", ""));
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = "=>",
      textBlock =
          """
          Yes|no => boolean => true|false
          Y||n => Boolean => true|""|false
          12%|7.5 % => BigDecimal => 0.12|0.075
          $3.00|-$1,200.50|($4)|5 => BigDecimal => 3.00|-1200.50|-4|5
          1.200,50 €|3,00 € => BigDecimal => 1200.50|3.00
          3 Apr 2025|Sept. 4th, 2025|Mon, 05-May-25 => LocalDate => 2025-04-03|2025-09-04|2025-05-05
          3/4/68|1/25/99 => LocalDate => 2068-03-04|1999-01-25
          45750|20240229 => LocalDate => 2025-04-03|2024-02-29
          45750.41667|45751 => LocalDateTime => 2025-04-03T10:00|2025-04-04T00:00
          2025-04-03|2025-04-03 10:00:01 => LocalDateTime => 2025-04-03T00:00|2025-04-03T10:00:01
          3 April 2025 1:30 PM => LocalDateTime => 2025-04-03T13:30
          9:30|10:45 => LocalTime => 09:30|10:45
          """)
  void convertsAsItsNoteSays(String cells, String type, String values) {
    assertThat(csv(column(cells), "--into=as is").err())
        .contains("--type date=" + type + " converts it");

    Outcome outcome = csv(column(cells), "--type=date=" + type);
    assertThat(outcome.err()).isEmpty();
    assertThat(onStore("export", "/t", "--format=csv").ok())
        .isEqualTo("date\n" + values.replace('|', '\n') + "\n");
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = "=>",
      textBlock =
          """
          $3|€4 => BigDecimal => line 3: "€4" in column "date" is not in $
          $1,234 => long => --decimal
          12% => long => is not a whole number
          3/4/99 => LocalDate => --dates
          2025 => LocalDate => is not a date
          31 Feb 2025 => LocalDate => is not a date
          45750.5 => LocalDate => is not a date
          2025-04-03 10:00:00 => LocalDate => is not a date
          2025-04-03 10:00:00+02:00 => LocalDateTime => is not a time
          2025-04-03 10:00:00 => Instant => is not a time
          maybe => boolean => neither true nor false
          """)
  void refusesWhatWouldTakeAGuessOrLoseSomething(String cells, String type, String message) {
    assertThat(csv(column(cells), "--type=date=" + type).failed(1)).contains(message);
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = "=>",
      textBlock =
          """
          2024-06-07|tbd|2024-06-09 => "tbd" is no date or time; if it stands for none, name it with --null
          10:00:00|25:00:00 => "25:00:00" is no date or time
          13/04/2025|04/13/2025 => differ in kind, or in the order
          true|unknown|false => "unknown" is no truth value
          -|-|-|-|1|2|3 => "-" is no number
          | => with no value to go by, "date" is kept as text
          """)
  void saysWhyAColumnIsText(String cells, String note) {
    assertThat(csv(column(cells)).err()).contains(note);
    assertThat(rowFields()).isEqualTo("date: String");
  }

  @Test
  void saysNothingOfOrdinaryColumns() {
    assertThat(csv("sex,salary,release,word\nF,45750,1.2.10,May\nM,45751,1.3.11,on top\n").err())
        .isEmpty();
  }

  @Test
  void asksBeforeALaterFileIsConverted() {
    csv("ok,usd\ntrue,1.10\n").ok();

    assertThat(csv("ok,usd\nyes,2\n").failed(1)).contains("--type");
    assertThat(csv("ok,usd\ntrue,$2\n").failed(1)).contains("--type");
    csv("ok,usd\nno,$2\n", "--type=ok=boolean", "--type=usd=BigDecimal").ok();
    assertThat(get("/t/1")).isEqualTo("{\"ok\":false,\"usd\":2}");
  }
}
