package ptypes.cli.browse;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import ptypes.api.Field;
import ptypes.api.Storage;
import ptypes.api.Type;
import ptypes.api.WriteTransaction;

/** The server beside a writer, and links that outlast commits and servers. */
class FollowingTest {
  private Path store;

  @BeforeEach
  void write(@TempDir Path folder) {
    store = folder.resolve("town.ptypes");
    Town.write(store, Town.residents(10));
  }

  @Test
  void seesEachCommitAndNothingBeforeIt() {
    try (Served served = new Served(store);
        Storage<Town> storage = Town.open(store)) {
      long before = Long.parseLong(served.ask("status").text("commits"));
      assertThat(served.ask("usage").at("types").each("objects")).contains("10");
      try (WriteTransaction<Town> tx = storage.beginWrite()) {
        tx.root().people().create(person -> person.name("Newcomer"));
        assertThat(served.ask("count?step=people").text("count")).isEqualTo("10");
        tx.commit();
      }
      assertThat(Long.parseLong(served.ask("status").text("commits"))).isEqualTo(before + 1);
      assertThat(served.column("name", "step=people&skip=10").each()).containsExactly("Newcomer");
      assertThat(served.ask("store").at("collections").each("size")).containsOnlyOnce("11");
      assertThat(served.ask("usage").at("types").each("objects")).contains("11");
    }
  }

  @Test
  void seesAChangedSchema() {
    try (Served served = new Served(store);
        Storage<Town> storage = Town.open(store)) {
      served.ask("rows?step=people");
      storage.migrate(m -> m.addField("Person", new Field("pets", Type.of("int"))));
      assertThat(served.column("pets", "step=people&size=1").each()).containsExactly("0");
      assertThat(served.ask("types").at("types").named("Person").at("fields").each("name"))
          .contains("pets");
    }
  }

  @Test
  void aFieldIsTheTwinOfTheKeyOnlyOnPagesWhereTheyAgree() {
    Path larger = store.resolveSibling("larger.ptypes");
    Town.write(larger, Town.residents(100));
    try (Served served = new Served(larger);
        Storage<Town> storage = Town.open(larger)) {
      assertThat(served.ask("rows?step=byNumber").text("keyTwin")).isEqualTo("number");
      assertThat(served.ask("rows?step=queue").text("keyTwin")).isNull();

      storage.write(tx -> tx.root().register().get(99).number(-1));
      assertThat(served.ask("rows?step=register").text("keyTwin")).isEqualTo("number");
      assertThat(served.ask("rows?step=register&skip=50").text("keyTwin")).isNull();
    }
  }

  @Test
  void keepsNothingFromAVacuum() {
    try (Served served = new Served(store);
        Storage<Town> storage = Town.open(store)) {
      storage.write(tx -> tx.root().people().create(person -> person.name("Passer-by")));
      String link = served.ask("rows?step=people&skip=10").at("rows", 0, "place").asQuery();
      for (String question : List.of("store", "usage", "profile?step=people", "view?" + link)) {
        served.ask(question);
      }
      storage.write(tx -> tx.root().people().removeIf(person -> person.name().equals("Passer-by")));

      assertThat(storage.vacuum().bytesKeptForReaders()).isZero();
      assertThat(served.refusal(404, "view?" + link)).contains("no object");
    }
  }

  @Test
  void aLinkLeadsToItsObjectAfterItHasMovedAndOnTheNextServer() {
    String parent;
    try (Served served = new Served(store)) {
      parent = served.column("parent", "step=queue&skip=7").text(0, "reference");
    }
    try (Storage<Town> storage = Town.open(store)) {
      storage.write(tx -> tx.root().queue().removeFirst());
    }
    Storage.compact(store);
    try (Served served = new Served(store)) {
      Json view = served.ask("view?object=" + parent);
      assertThat(view.at("members").named("number").text("value")).isEqualTo("3");
      assertThat(view.text("table", "steps", 0)).isEqualTo("people");
      assertThat(view.at("referrers").each("count")).hasSize(6).containsOnly("2");
      assertThat(served.column("number", "step=people&parent.is=" + parent).each())
          .containsExactly("6", "7");
    }
  }
}
