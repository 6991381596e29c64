package ptypes.tests.types;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import ptypes.api.Storage;
import ptypes.api.Structure;
import ptypes.collections.Buffer;

/** What a log or a debugger shows of a structure. */
class ToStringTest {
  record Tie(Agent with, int years) {}

  interface Agent extends Structure {
    String name();

    void name(String name);

    Agent boss();

    void boss(Agent boss);

    Tie tie();

    void tie(Tie tie);

    byte[] photo();

    void photo(byte[] photo);

    List<Agent> staff();

    Map<Integer, List<String>> notes();

    Buffer<Double> track();
  }

  private final Storage<Agent> storage = Storage.temporary(Agent.class);

  @AfterEach
  void close() {
    storage.close();
  }

  @Test
  void showsTheFieldsAndFollowsNoReference() {
    try (var tx = storage.beginWrite()) {
      Agent m = tx.root();
      m.name("\"M\"\n");
      m.boss(m);
      m.tie(new Tie(m, 3));
      m.photo(new byte[] {1, -1});
      m.staff().add(m);
      m.notes().put(7, List.of("a"));

      assertThat(m)
          .hasToString(
              "Agent#1{name=\"\\\"M\\\"\\n\", boss=Agent#1, tie={with=Agent#1, years=3}, photo=[1, -1], staff=[Agent#1], notes={7=[\"a\"]}, track=Buffer<Double>}");
    }
  }

  @Test
  void isBounded() {
    try (var tx = storage.beginWrite()) {
      Agent m = tx.root();
      m.name("x".repeat(99) + "😀".repeat(1000));
      m.photo(new byte[100_000]);
      for (int i = 0; i < 50; i++) {
        m.notes().put(i, Collections.nCopies(50, "y".repeat(500)));
      }

      assertThat(m.toString())
          .contains("x...\"", "0, 0, ...]")
          .endsWith("...}")
          .hasSizeLessThan(1300);
    }
  }

  @Test
  void createsNoContainer() {
    try (var tx = storage.beginWrite()) {
      assertThat(tx.root().toString()).contains("staff=[], notes={}");
      assertThat(tx.create(Agent.class).toString()).as("the next object").startsWith("Agent#2{");
    }
  }

  @Test
  void givesTheTypeAndIdWhereItCannotRead() {
    Agent escaped;
    try (var tx = storage.beginRead()) {
      escaped = tx.root();
      assertThat(CompletableFuture.supplyAsync(escaped::toString).join()).isEqualTo("Agent#1");
      assertThat(escaped.toString()).startsWith("Agent#1{name=null");
    }
    assertThat(escaped).hasToString("Agent#1");
    storage.close();
    assertThat(escaped).hasToString("Agent#1");
  }
}
