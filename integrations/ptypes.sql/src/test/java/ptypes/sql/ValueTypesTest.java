package ptypes.sql;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigInteger;
import java.net.URI;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Duration;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.time.Period;
import java.time.Year;
import java.time.YearMonth;
import java.time.ZonedDateTime;
import java.util.Calendar;
import java.util.List;
import java.util.Map;
import java.util.TimeZone;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import ptypes.api.Storage;
import ptypes.api.Structure;
import ptypes.collections.PList;
import ptypes.collections.PSortedSet;

/** Times, arrays, collections by value and sealed records. */
class ValueTypesTest {
  record Times(
      LocalDateTime local,
      LocalTime clock,
      OffsetDateTime shifted,
      ZonedDateTime zoned,
      Duration took,
      Period period,
      Year year,
      YearMonth month) {}

  sealed interface Shape {}

  record Circle(double radius) implements Shape {}

  record Dot() implements Shape {}

  record Tree(String label, List<Tree> children) {}

  @SuppressWarnings("ArrayRecordComponent") // A store holds it by value.
  record Other(
      BigInteger big, URI uri, int[] counts, Map<String, Long> sizes, Shape shape, Tree tree) {}

  interface Root extends Structure {
    PList<Times> times();

    PList<Other> others();

    PSortedSet<Duration> waits();

    PSortedSet<BigInteger> bigs();

    PSortedSet<LocalDateTime> meetings();
  }

  private static Connection connection;

  @BeforeAll
  static void connect(@TempDir Path folder) throws SQLException {
    Path file = folder.resolve("s.ptypes");
    try (Storage<Root> storage = Storage.open(file, Root.class)) {
      storage.write(tx -> fill(tx.root()));
    }
    connection = DriverManager.getConnection("jdbc:ptypes:" + file);
  }

  private static void fill(Root root) {
    LocalDateTime noon = LocalDateTime.parse("2031-03-08T12:00:00.000500");
    root.times()
        .add(
            new Times(
                noon,
                LocalTime.parse("17:45:01.5"),
                OffsetDateTime.parse("2031-03-08T12:00+02:00"),
                ZonedDateTime.parse("2031-03-08T12:00+01:00[Europe/Oslo]"),
                Duration.ofDays(400).plusMinutes(90),
                Period.ofDays(3),
                Year.of(2031),
                YearMonth.of(2031, 3)));
    root.others()
        .add(
            new Other(
                BigInteger.TEN.pow(30),
                URI.create("urn:a"),
                new int[] {4, 5},
                Map.of("a", 1L),
                new Circle(2),
                new Tree("top", List.of(new Tree("leaf", List.of())))));
    root.others().add(new Other(null, null, null, null, new Dot(), null));
    root.waits()
        .addAll(List.of(Duration.ofSeconds(59), Duration.ofMinutes(1), Duration.ofHours(2)));
    root.bigs().addAll(List.of(BigInteger.ONE, BigInteger.TWO));
    root.meetings().addAll(List.of(noon, noon.plusNanos(1), noon.plusDays(1)));
  }

  @AfterAll
  static void disconnect() throws SQLException {
    connection.close();
  }

  @Test
  void findsARowByTheTimestampsThatItGaveInAnyZone() throws SQLException {
    Calendar tokyo = Calendar.getInstance(TimeZone.getTimeZone("Asia/Tokyo"));
    try (Statement all = connection.createStatement();
        PreparedStatement find =
            connection.prepareStatement("select year from times where local = ? and zoned = ?")) {
      ResultSet row = all.executeQuery("select local, zoned from times");
      assertThat(row.next()).isTrue();
      assertThat(row.getTimestamp(1, tokyo).toInstant()).isEqualTo("2031-03-08T03:00:00Z");
      find.setTimestamp(1, row.getTimestamp(1, tokyo), tokyo);
      find.setTimestamp(2, row.getTimestamp(2, tokyo), tokyo);
      assertThat(Answers.rows(find.executeQuery())).containsExactly("2031");
      find.setTimestamp(1, row.getTimestamp(1));
      find.setTimestamp(2, row.getTimestamp(2));
      assertThat(Answers.rows(find.executeQuery())).containsExactly("2031");
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = "=>",
      quoteCharacter = '`',
      textBlock =
          """
          select local, clock, shifted, zoned from times => 2031-03-08T12:00:00|17:45:01.500|2031-03-08T10:00:00Z|2031-03-08T11:00:00Z
          select took, period, year + 1, month, shifted + took from times => PT9601H30M|P3D|2032|2031-03|2032-04-11T11:30:00Z
          select big + 1, uri, counts, sizes from others => 1000000000000000000000000000001|urn:a|[4,5]|[{"key":"a","value":1}]; null|null|[]|[]
          select shape.Circle.radius, shape.Dot from others => 2.0|null; null|Dot
          select tree.label, c.label, sum(n) from others o, unnest(o.tree.children) c, unnest(counts) t(n) group by 1, 2 => top|leaf|9
          select max(value), count(*) from waits where value >= interval '1' minute => PT2H|2
          select * from bigs where value > 1.5 => 2
          select * from bigs where value = 1.0 => 1
          select count(*) from meetings where value = '2031-03-08 12:00:00' => 2
          select max(value) from meetings where value > '2031-03-08 12:00:00' => 2031-03-09T12:00:00
          """)
  void answers(String sql, String expected) throws SQLException {
    assertThat(String.join("; ", Answers.rows(connection, sql))).isEqualTo(expected);
  }
}
