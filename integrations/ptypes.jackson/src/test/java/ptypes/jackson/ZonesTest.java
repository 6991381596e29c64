package ptypes.jackson;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.annotation.JsonFormat;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TimeZone;
import org.junit.jupiter.api.Test;
import ptypes.api.Storage;
import ptypes.api.Structure;
import tools.jackson.databind.json.JsonMapper;

/** A structure's times keep their offsets and zones, and the mapper's others are not affected. */
class ZonesTest {
  private static final JsonMapper MAPPER = JsonMapper.builder().findAndAddModules().build();
  private static final String OFFSET = "\"2001-02-03T04:05:06+05:45\"";
  private static final String ZONED = "\"2001-02-03T04:05:06+01:00[Europe/Oslo]\"";
  private static final String TRIP = "{\"left\":" + OFFSET + ",\"due\":" + ZONED + "}";

  record Trip(OffsetDateTime left, ZonedDateTime due) {}

  interface Diary extends Structure {
    Map<ZonedDateTime, List<OffsetDateTime>> alarms();

    Optional<ZonedDateTime> next();

    void next(ZonedDateTime next);

    Trip trip();

    void trip(Trip trip);
  }

  interface Formatted extends Structure {
    @JsonFormat(pattern = "uuuu-MM-dd HH:mm XXX")
    ZonedDateTime at();

    void at(ZonedDateTime at);
  }

  private static String through(JsonMapper mapper, Class<? extends Structure> root, String json) {
    try (var storage = Storage.temporary(root);
        var tx = storage.beginWrite()) {
      return mapper.writeValueAsString(mapper.readerForUpdating(tx.root()).readValue(json));
    }
  }

  @Test
  void theyAreKeptWhereverTheyLie() {
    String json =
        "{\"alarms\":{%s:[%s]},\"next\":%s,\"trip\":%s}".formatted(ZONED, OFFSET, ZONED, TRIP);

    assertThat(through(MAPPER, Diary.class, json)).isEqualTo(json);
  }

  @Test
  void otherValuesAreAsWithoutTheModule() {
    JsonMapper plain = new JsonMapper();
    ZonedDateTime due = ZonedDateTime.parse(ZONED.replace("\"", ""));
    Object times = Map.of(due, new Trip(due.toOffsetDateTime(), due));

    assertThat(MAPPER.readValue(TRIP, Trip.class)).isEqualTo(plain.readValue(TRIP, Trip.class));
    assertThat(MAPPER.writeValueAsString(times)).isEqualTo(plain.writeValueAsString(times));
  }

  @Test
  void aProgramsOwnChoiceHolds() {
    JsonMapper utc = MAPPER.rebuild().defaultTimeZone(TimeZone.getTimeZone(ZoneOffset.UTC)).build();

    assertThat(through(utc, Diary.class, "{\"next\":" + ZONED + "}"))
        .contains("\"next\":\"2001-02-03T03:05:06Z\"");
    assertThat(through(MAPPER, Formatted.class, "{\"at\":\"2001-02-03 04:05 +01:00\"}"))
        .isEqualTo("{\"at\":\"2001-02-03 03:05 Z\"}");
  }
}
