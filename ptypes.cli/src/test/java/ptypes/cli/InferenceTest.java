package ptypes.cli;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class InferenceTest extends CommandTest {
  @ParameterizedTest
  @CsvSource(
      delimiterString = "=>",
      quoteCharacter = '`',
      textBlock =
          """
          1|-2|0 => long => 1,-2,0
          1|| 3 => Long => 1,null,3
          9223372036854775807|-9223372036854775808 => long => 9223372036854775807,-9223372036854775808
          1|9223372036854775808 => String => "1","9223372036854775808"
          1234567890123456789012345 => String => "1234567890123456789012345"
          12|007 => String => "12","007"
          +4930123|+331 => String => "+4930123","+331"
          0|-0 => String => "0","-0"
          12e34|5 => String => "12e34","5"
          1.9|1.10 => BigDecimal => 1.9,1.10
          4.50|12.99 => BigDecimal => 4.50,12.99
          1.10|3.00 => BigDecimal => 1.10,3.00
          -1.50|2.25 => BigDecimal => -1.50,2.25
          2|3.5|.25|1e-9 => double => 2.0,3.5,0.25,1.0E-9
          12345678.5|0.0001 => double => 12345678.5,0.0001
          0.30000000000000004 => double => 0.30000000000000004
          0.12345678901234567890123 => BigDecimal => 0.12345678901234567890123
          0.5|9007199254740993 => BigDecimal => 0.5,9007199254740993
          1.234|5.678 => double => 1.234,5.678
          1,234|5 => String => "1,234","5"
          1,234|5,678,901 => long => 1234,5678901
          1,234.5|6 => double => 1234.5,6.0
          1.234,5|6 => double => 1234.5,6.0
          1'234|5 => long => 1234,5
          1,2|3,4 => String => "1,2","3,4"
          192.168.100.200 => String => "192.168.100.200"
          NaN|1.5 => String => "NaN","1.5"
          true|FALSE => boolean => true,false
          true| => Boolean => true,null
          true|1 => String => "true","1"
          2025-04-03|2024/2/29 => LocalDate => "2025-04-03","2024-02-29"
          2025-02-30 => String => "2025-02-30"
          2025.1.2 => String => "2025.1.2"
          03/04/2025|25/12/2025 => LocalDate => "2025-04-03","2025-12-25"
          03/04/2025|12/25/2025 => LocalDate => "2025-03-04","2025-12-25"
          13/04/2025|12/25/2025 => String => "13/04/2025","12/25/2025"
          03/04/2025 => String => "03/04/2025"
          2025-04-03T10:00:00Z => Instant => "2025-04-03T10:00:00Z"
          2025-04-03 10:00:00 UTC|2025-04-03T10:00:00.250Z => Instant => "2025-04-03T10:00:00Z","2025-04-03T10:00:00.250Z"
          2025-04-03T10:00:01+02:00|2025-04-03 10:00:01-0530 => OffsetDateTime => "2025-04-03T10:00:01+02:00","2025-04-03T10:00:01-05:30"
          2025-04-03 10:00:01+00|2025-04-03T10:00:01Z => OffsetDateTime => "2025-04-03T10:00:01Z","2025-04-03T10:00:01Z"
          2025-04-03 10:00:01|2025-04-03T10:00:01.000001 => LocalDateTime => "2025-04-03T10:00:01","2025-04-03T10:00:01.000001"
          4/3/2025 12:00:01 AM|4/25/2025 1:05:01 pm => LocalDateTime => "2025-04-03T00:00:01","2025-04-25T13:05:01"
          2025-04-03 10:00:01|2025-04-03 10:00:01Z => String => "2025-04-03 10:00:01","2025-04-03 10:00:01Z"
          2016-12-31T23:59:60Z => String => "2016-12-31T23:59:60Z"
          10:00:01|9:30:15.5 => LocalTime => "10:00:01","09:30:15.500"
          10:00:01.1234567891 => String => "10:00:01.1234567891"
          | => String => null,null
          """)
  void findsTheTypeThatLosesNothing(String cells, String type, String values) {
    csv(Stream.of(cells.split("\\|", -1))
            .map(cell -> "x,\"" + cell + "\"\n")
            .collect(joining("", "k,v\n", "")))
        .ok();

    assertThat(rowFields()).isEqualTo("k: String, v: " + type);
    assertThat(rows().lines().map(row -> row.substring(13, row.length() - 1)).collect(joining(",")))
        .isEqualTo(values);
  }

  @Test
  void looksAtTheLastRowToo() {
    csv("v\n" + "1\n".repeat(50_000) + "007\n").ok();

    assertThat(get("/t/0/v")).isEqualTo("\"1\"");
    assertThat(get("/t/50000/v")).isEqualTo("\"007\"");
  }

  @Test
  void saysWhatIsAmbiguousAndHowToDecide() {
    Outcome outcome = csv("day,sum,share\n03/04/2025,\"1,234\",5%\n");

    assertThat(outcome.ok()).isEqualTo("Imported 1 row into /t (PList<TRow>)\n");
    assertThat(outcome.err())
        .contains("\"day\"", "03/04/2025", "--dates", "\"sum\"", "1,234", "--decimal", "--type");
  }

  @ParameterizedTest
  @CsvSource({"dmy,point,2025-04-03,1234", "mdy,comma,2025-03-04,1.234"})
  void letsFlagsDecide(String order, String mark, String day, String sum) {
    Outcome outcome = csv("day,sum\n03/04/2025,\"1,234\"\n", "--dates", order, "--decimal", mark);

    assertThat(outcome.err()).isEmpty();
    assertThat(rows()).isEqualTo("{\"day\":\"" + day + "\",\"sum\":" + sum + "}\n");
  }

  @Test
  void takesTheDecimalMarkFromOtherColumnsBetweenSemicolons() {
    csv("a;b;c;d\n1,234;2,5;1.234;1,50\n").ok();

    assertThat(rows()).isEqualTo("{\"a\":1.234,\"b\":2.5,\"c\":\"1.234\",\"d\":1.50}\n");
  }

  @Test
  void pointsOutAStrayValueAmongNumbers() {
    Outcome outcome = csv("early,late,words\nkg,1,x\n" + "1,2,y\n".repeat(500) + "3,n/a,4\n");

    assertThat(outcome.err())
        .contains("\"early\" is kept as text: \"kg\"", "\"n/a\" is no number", "--null")
        .doesNotContain("words");
  }

  @Test
  void takesChosenTypesAndNulls() {
    csv("a,b,c\n007,1.10,1\nNA,2,2\n", "--type=a=Integer", "--type=B=BigDecimal", "--null=NA").ok();

    assertThat(rowFields()).isEqualTo("a: Integer, b: BigDecimal, c: long");
    assertThat(rows()).isEqualTo("{\"a\":7,\"b\":1.10,\"c\":1}\n{\"a\":null,\"b\":2,\"c\":2}\n");
  }

  @Test
  void keepsFractionalKeysAsTheyWereWritten() {
    csv("v,n\n1.5,a\n2,b\n", "--key", "v").ok();

    assertThat(get("/t/2")).isEqualTo("{\"v\":\"2\",\"n\":\"b\"}");
  }
}
