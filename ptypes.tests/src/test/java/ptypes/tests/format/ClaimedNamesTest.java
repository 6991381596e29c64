package ptypes.tests.format;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static ptypes.tests.support.Sandbox.inspect;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.LocalTime;
import java.time.Period;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;
import ptypes.api.Field;
import ptypes.api.RenamedFrom;
import ptypes.api.Schema;
import ptypes.api.SchemaException;
import ptypes.api.Storage;
import ptypes.api.StoredName;
import ptypes.api.Structure;
import ptypes.api.Type;
import ptypes.tests.support.Checkout;
import ptypes.tests.support.Fixtures;
import ptypes.tests.support.Formats;
import ptypes.tests.support.Sandbox;

/** Names and classes that programs and plug-ins had before they were built in stay theirs. */
class ClaimedNamesTest {
  @RegisterExtension final Sandbox sandbox = new Sandbox();
  @TempDir Path plugins;

  @StoredName("Claimed")
  interface Timeout extends Structure {
    Duration timeout();

    void timeout(Duration timeout);
  }

  @StoredName("Claimed")
  interface WithJavasPeriod extends Structure {
    Period notice();

    void notice(Period notice);
  }

  @RenamedFrom("Period")
  record Season(Claimed.Month from, Claimed.Month to) {}

  @StoredName("Claimed")
  interface Both extends Structure {
    Season season();

    Period notice();

    void notice(Period notice);
  }

  interface Clash extends Structure {
    Claimed.Period own();

    Period javas();
  }

  @StoredName("Duration")
  record Beats(int beats) {}

  interface Note extends Structure {
    Beats length();

    void length(Beats length);
  }

  @BeforeEach
  void installPlugin() throws IOException {
    Checkout.bloomPlugin(plugins);
  }

  private void unpack() throws IOException {
    Fixtures.unpack("format/claimed.ptypes", sandbox.path());
  }

  private <R extends Structure> Storage<R> withPlugin(Class<R> root) {
    return sandbox.openWith(builder -> builder.plugins(plugins).open(root));
  }

  private int format() throws IOException {
    sandbox.close();
    return Formats.of(sandbox.path());
  }

  private static void verify(Claimed root) {
    assertThat(root.table().indexes().getFirst().period()).isEqualTo(Claimed.SUMMER);
    assertThat(root.sets()).isEqualTo(Map.of(Claimed.Year.SENIOR, new Claimed.Set(6)));
    assertThat(root.timeout()).isEqualTo(Duration.ofMillis(-1500));
    assertThat(root.periods().headMap(Duration.ZERO)).hasSize(200);
  }

  @Test
  void theProgramReadsAndWritesItsFileWhichKeepsItsFormat() throws IOException {
    unpack();
    inspect(withPlugin(Claimed.class), ClaimedNamesTest::verify);
    withPlugin(Claimed.class).write(Claimed::fill);
    sandbox.open().migrate(m -> m.addField("Index", new Field("year", Type.of("Year"))));
    assertThat(format()).isEqualTo(1);
    inspect(withPlugin(Claimed.class), ClaimedNamesTest::verify);
  }

  @Test
  void aBuiltInTypeOfFormat2TakesTheFileThereAndLeavesTheOtherNamesAlone() throws IOException {
    unpack();
    sandbox.open().migrate(m -> m.addField("Index", new Field("at", Type.of("LocalTime"))));
    assertThat(format()).isEqualTo(2);
    sandbox.compact();
    Schema schema = sandbox.open().schema();
    assertThat(schema.builtInClass(Type.of("LocalTime"))).contains(LocalTime.class);
    assertThat(schema.builtInClass(Type.of("Duration"))).isEmpty();
    assertThat(schema.builtInClass(Type.of("Period"))).isEmpty();
    inspect(withPlugin(Claimed.class), ClaimedNamesTest::verify);
  }

  @Test
  void aPluginsBytesAreNeverTakenForTheBuiltInTypes() throws IOException {
    unpack();
    assertThatThrownBy(() -> sandbox.open().read(tx -> tx.root().get("timeout")))
        .hasMessageContaining("The type Duration is missing");
    assertThatThrownBy(() -> sandbox.open(Timeout.class))
        .isInstanceOf(SchemaException.class)
        .hasMessageContainingAll("The type Duration is missing", "a plug-in wrote it");
  }

  @Test
  void aPluginThatComesLaterDoesNotTakeOverTheBuiltInType() {
    sandbox.open(Timeout.class).write(tx -> tx.root().timeout(Duration.ofMillis(-1500)));
    withPlugin(Claimed.class)
        .write(
            tx -> {
              assertThat(tx.root().timeout()).isEqualTo(Duration.ofMillis(-1500));
              Claimed.fill(tx);
            });
    inspect(sandbox.open(Claimed.class), ClaimedNamesTest::verify);
  }

  @Test
  void twoMigrationsMoveAFileFromThePluginToTheBuiltInType() throws IOException {
    unpack();
    sandbox
        .openWith(builder -> builder.plugins(plugins).open())
        .migrate(
            m -> {
              m.dropField("Claimed", "periods");
              m.convertField("Claimed", "timeout", Type.of("String"), String::valueOf);
            });
    sandbox
        .open()
        .migrate(
            m ->
                m.convertField(
                    "Claimed", "timeout", Type.of("Duration"), it -> Duration.parse((String) it)));
    inspect(sandbox.open(Timeout.class), root -> assertThat(root.timeout()).hasMillis(-1500));
  }

  @Test
  void javasPeriodGetsTheNameOnceTheFilesOwnHasAnother() throws IOException {
    unpack();
    assertThatThrownBy(() -> sandbox.open(WithJavasPeriod.class))
        .isInstanceOf(SchemaException.class)
        .hasMessageContaining("The file has a type of its own named Period");
    assertThat(format()).isEqualTo(1);

    sandbox.open(Both.class).write(tx -> tx.root().notice(Period.ofDays(3)));
    inspect(sandbox.open(WithJavasPeriod.class), root -> assertThat(root.notice()).hasDays(3));
    assertThat(sandbox.open().schema().fields("Index"))
        .containsExactly(new Field("period", Type.of("Season")));
  }

  @Test
  void aRecordCalledDurationWinsOverThePluginAndTheBuiltInType() {
    withPlugin(Note.class).write(tx -> tx.root().length(new Beats(4)));
    inspect(sandbox.open(), root -> assertThat(root.get("length")).isEqualTo(Map.of("beats", 4)));
  }

  @Test
  void oneProgramCannotMeanTwoThingsByAName() {
    assertThatThrownBy(() -> sandbox.open(Clash.class))
        .hasMessageContainingAll("java.time.Period", "would be stored as Period", "@StoredName");
  }
}
