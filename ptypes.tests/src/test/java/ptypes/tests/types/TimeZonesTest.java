package ptypes.tests.types;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static ptypes.tests.support.Sandbox.inspect;

import java.time.Instant;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.time.zone.ZoneRules;
import java.time.zone.ZoneRulesException;
import java.time.zone.ZoneRulesProvider;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import ptypes.api.SchemaException;
import ptypes.api.Storage;
import ptypes.api.Structure;
import ptypes.api.Unique;
import ptypes.collections.Table;
import ptypes.tests.support.Sandbox;

/** A file outlives the zone data of the JDK that wrote it. */
class TimeZonesTest {
  private static final String FICKLE = "Nowhere/Fickle";
  private static final List<String> STEADY = List.of("-01:00", "UTC", "Asia/Tokyo");
  private static final Fickle RULES = new Fickle();

  @RegisterExtension final Sandbox sandbox = new Sandbox();

  private static final class Fickle extends ZoneRulesProvider {
    /** Null while the zone is unknown. */
    volatile @Nullable ZoneOffset offset = ZoneOffset.MIN;

    @Override
    protected Set<String> provideZoneIds() {
      return Set.of(FICKLE);
    }

    @Override
    protected ZoneRules provideRules(String zone, boolean forCaching) {
      ZoneOffset now = offset;
      if (now == null) {
        throw new ZoneRulesException("Unknown time-zone ID: " + zone);
      }
      return ZoneRules.of(now);
    }

    @Override
    protected NavigableMap<String, ZoneRules> provideVersions(String zone) {
      return new TreeMap<>(Map.of("1", provideRules(zone, false)));
    }
  }

  interface Meeting extends Structure {
    @Unique
    ZonedDateTime at();

    void at(ZonedDateTime at);
  }

  interface Diary extends Structure {
    NavigableSet<ZonedDateTime> sorted();

    Set<ZonedDateTime> hashed();

    Table<Meeting> meetings();
  }

  @BeforeAll
  static void register() {
    ZoneRulesProvider.registerProvider(RULES);
  }

  @BeforeEach
  void fill() {
    sandbox
        .open(Diary.class)
        .write(
            tx -> {
              add(tx.root(), in(FICKLE));
              STEADY.forEach(zone -> add(tx.root(), in(zone)));
            });
  }

  @AfterEach
  void restore() {
    RULES.offset = ZoneOffset.MIN;
  }

  private static ZonedDateTime in(String zone) {
    return Instant.EPOCH.atZone(ZoneId.of(zone));
  }

  private static void add(Diary diary, ZonedDateTime time) {
    diary.sorted().add(time);
    diary.hashed().add(time);
    diary.meetings().create(meeting -> meeting.at(time));
  }

  private static void find(Diary diary, String zone) {
    assertThat(diary.sorted().contains(in(zone))).as(zone).isTrue();
    assertThat(diary.hashed().contains(in(zone))).as(zone).isTrue();
    assertThat(diary.meetings().where(Meeting::at).is(in(zone)).count()).as(zone).isOne();
  }

  @Test
  void keysStayInTheirPlacesWhenAZonesRulesChange() {
    RULES.offset = ZoneOffset.MAX;
    Storage<Diary> storage = sandbox.open(Diary.class);
    storage.check().orThrow();
    inspect(storage, diary -> find(diary, FICKLE));
    inspect(storage, diary -> STEADY.forEach(zone -> find(diary, zone)));
  }

  @Test
  void anUnknownZoneIsNoDamageAndStandsInNobodysWay() {
    RULES.offset = null;
    sandbox.compact();
    Storage<Diary> storage = sandbox.open(Diary.class);
    storage.write(
        tx -> {
          add(tx.root(), in("Europe/Oslo"));
          STEADY.forEach(zone -> find(tx.root(), zone));
          assertThatThrownBy(() -> tx.root().sorted().toArray())
              .isInstanceOf(SchemaException.class)
              .hasMessageContaining("[Nowhere/Fickle], whose time zone this JDK lacks");
        });
    storage.check().orThrow();

    restore();
    inspect(storage, diary -> find(diary, FICKLE));
  }
}
