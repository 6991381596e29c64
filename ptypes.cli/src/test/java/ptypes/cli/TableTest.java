package ptypes.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import ptypes.api.Id;
import ptypes.api.Indexed;
import ptypes.api.Storage;
import ptypes.api.Structure;
import ptypes.api.Unique;
import ptypes.collections.FieldPath;
import ptypes.collections.Table;

/** Tables: importing into them, exporting them, and their indexes. */
class TableTest extends CommandTest {
  private static final String PEOPLE = "id,mail,town\n1,ida@x,Lund\n2,jon@x,Pisa\n3,eva@x,Lund\n";

  public interface Member extends Structure {
    @Id
    long id();

    @Unique
    String mail();
  }

  public interface Loan extends Structure {
    @Indexed
    Member by();

    void by(Member by);
  }

  public interface Club extends Structure {
    Table<Member> t();

    Table<Loan> loans();

    List<Loan> history();
  }

  private String asCsv() {
    onStore("check").ok();
    return onStore("export", "/t", "--format=csv").ok();
  }

  @Test
  void makesATableThatQueriesUseAndExportsGiveBack() {
    assertThat(csv(PEOPLE, "--key=id", "--unique=Mail", "--index=town,mail").ok())
        .contains("Table<TRow>");

    assertThat(asCsv()).isEqualTo(PEOPLE);
    assertThat(get("/t/1/town")).isEqualTo("\"Pisa\"");
    assertThat(rows()).hasLineCount(3);
    assertThat(onStore("index").ok().lines())
        .containsExactlyInAnyOrder(
            "/t: unique index TRow(id)",
            "/t: unique index TRow(mail)",
            "/t: index TRow(town, mail)");
    try (var storage = Storage.open(store)) {
      String plan =
          storage.read(
              tx ->
                  ((Table<?>) tx.root().get("t"))
                      .where(FieldPath.field("mail"))
                      .is("jon@x")
                      .explain());
      assertThat(plan).startsWith("unique index TRow(mail)");
    }
  }

  @Test
  void refusesADuplicateWithItsLine() {
    csv(PEOPLE, "--unique=mail").ok();

    assertThat(csv("id,mail\n4,new@x\n5,jon@x\n").failed(1)).contains("line 3", "jon@x");
    assertThat(csv(PEOPLE, "--index=city").failed(1)).contains("no column \"city\"");
    assertThat(asCsv()).isEqualTo(PEOPLE);
  }

  @Test
  void upsertsByAUniqueIndexAndUndoesARowThatAnotherRefuses() {
    csv(PEOPLE, "--unique=id", "--unique=mail").ok();
    String later = "town,id,mail\nGraz,1,ida@y\nOslo,2,eva@x\nBern,4,kim@x\n";

    assertThat(csv(later, "--upsert").failed(1)).contains("--key");
    assertThat(csv(later, "--upsert", "--key=town").failed(1)).contains("--unique");
    assertThat(csv(later, "--upsert", "--key=id", "--rejects=" + folder.resolve("bad")).ok())
        .contains("1 added, 1 updated", "1 bad row");
    assertThat(asCsv())
        .isEqualTo("id,mail,town\n1,ida@y,Graz\n2,jon@x,Pisa\n3,eva@x,Lund\n4,kim@x,Bern\n");
  }

  @Test
  void upsertsByACompoundIndex() {
    csv("a,b,n\n1,1,5\n1,2,6\n", "--unique=a,b", "--upsert").ok();
    csv("a,b,n\n1,2,7\n2,2,8\n", "--upsert").ok();

    assertThat(asCsv()).isEqualTo("a,b,n\n1,1,5\n1,2,7\n2,2,8\n");
  }

  @Test
  void keepsItsIndexesThroughAWideningAndAReplacement() {
    csv(PEOPLE, "--index=id", "--index=town").ok();
    csv("id,mail,town\n3.5,a,b\n,c,d\n").ok();
    assertThat(onStore("index").ok()).hasLineCount(2);
    csv("id,mail\nA,z@x\n", "--replace").ok();

    assertThat(asCsv()).isEqualTo("id,mail\nA,z@x\n");
    assertThat(onStore("index", "/t").ok()).isEqualTo("/t: index TRow(id)\n");
  }

  @Test
  void makesATableOfAnImportedListOrDict() {
    csv(PEOPLE).ok();
    csv(PEOPLE, "--into=dict", "--key=mail").ok();
    csv(PEOPLE, "--into=later").ok();

    assertThat(onStore("index", "--add=town").failed(2)).contains("/t, /dict");
    assertThat(onStore("index", "/t", "--add=id", "--unique=town").failed(1)).contains("Lund");
    assertThat(onStore("schema").ok()).doesNotContain("Table", "index");
    assertThat(onStore("index", "/t", "--add=town").ok()).isEqualTo("/t: index TRow(town)\n");
    Outcome keyed = onStore("index", "/dict", "--add=town");
    assertThat(keyed.ok()).contains("unique index DictRow(mail)");
    assertThat(keyed.err()).contains("not by its key");
    assertThat(csv("id\n3\n", "--into=later", "--unique=id", "--upsert").ok())
        .contains("Table", "1 updated");
    assertThat(asCsv()).isEqualTo(PEOPLE);

    assertThat(onStore("index", "/t", "--drop=town").ok()).isEmpty();
    assertThat(onStore("index", "/t", "--drop=town").failed(1)).contains("has no index");
  }

  @Test
  void goesByTheRulesOfAProgramsTable() {
    Storage.open(store, Club.class).close();
    csv("mail\nida@x\njon@x\n").ok();
    csv("id,mail\n2,jon@y\n", "--upsert", "--key=id").ok();
    try (Storage<Club> storage = Storage.open(store, Club.class)) {
      storage.write(
          tx -> tx.root().loans().create(loan -> loan.by(tx.root().t().find(1).orElseThrow())));
    }

    assertThat(csv("mail\neva@x\n", "--replace").failed(1)).contains("cannot replace");
    assertThat(onStore("delete", "/t/0").failed(1)).contains("cannot delete /t/0");
    assertThat(onStore("delete", "/t").failed(1)).contains("cannot delete /t");
    assertThat(onStore("set", "/t/0/mail", "\"jon@y\"").failed(1)).contains("jon@y");
    assertThat(onStore("index", "/history", "--add=by").failed(1)).contains("a program made");
    onStore("set", "/t/0", "{\"mail\":\"ida@y\"}").ok();
    onStore("delete", "/t/1").ok();
    onStore("set", "/t/-", "{\"mail\":\"kim@x\"}").ok();
    assertThat(get("/loans/0/by/mail")).isEqualTo("\"ida@y\"");
    assertThat(get("/t/0/id") + get("/t/1/id")).isEqualTo("13");
    onStore("check").ok();
  }

  @Test
  void findsARowByAValueOnceItsKeyIsNoPath() {
    csv(PEOPLE, "--key=id").ok();
    assertThat(onStore("index", "--add=town").err()).contains("/t/COLUMN=");

    assertThat(get("/t/id=2/town")).isEqualTo("\"Pisa\"");
    onStore("set", "/t/Mail=jon@x/town", "\"Graz\"").ok();
    onStore("set", "/t/id=3", "{\"id\":3,\"town\":\"Lund\"}").ok();
    assertThat(onStore("delete", "/t/town=Lund").failed(1)).contains("more than one row");
    assertThat(onStore("delete", "/t/id=4").failed(1)).contains("no row \"id=4\"");
    assertThat(onStore("delete", "/t/id=x").failed(1)).contains("not a number");
    assertThat(onStore("delete", "/t/age=1").failed(1)).contains("no column", "\"mail\"");
    onStore("delete", "/t/id=1").ok();
    assertThat(asCsv().lines())
        .containsExactlyInAnyOrder("id,mail,town", "2,jon@x,Graz", "3,,Lund");
  }

  @Test
  void movesARowPastAnotherInACompoundIndex() {
    csv("id,a,b\n1,1,1\n2,2,1\n", "--key=id", "--unique=a,b").ok();
    csv("id,a,b\n1,2,2\n", "--key=id", "--upsert").ok();
    assertThat(onStore("set", "/t/1", "{\"id\":5,\"a\":2,\"b\":2}").failed(1)).contains("b = 2");

    assertThat(asCsv()).isEqualTo("id,a,b\n1,2,2\n2,2,1\n");
  }

  @Test
  void watchesOverTheColumnThatRepeatsADictsKey() {
    csv(PEOPLE, "--key=mail").ok();
    String later = "id,mail,town\n4,kim@x,Bern\n";

    assertThat(csv(later, "--key=town", "--index=id").failed(1)).contains("its key is \"mail\"");
    assertThat(onStore("set", "/t/ida@x/town", "\"Graz\"").err()).isEmpty();
    assertThat(onStore("set", "/t/ida@x/mail", "\"ida@y\"").err())
        .contains("\"ida@x\"", "\"mail\"");
    onStore("set", "/t/ida@x/mail", "\"ida@x\"").ok();
    assertThat(csv(later, "--key=town").err()).contains("have \"mail\" for their key");
  }
}
