package ptypes.tests.evolution;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static ptypes.collections.FieldPath.field;
import static ptypes.tests.support.Sandbox.inspect;

import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import ptypes.api.Definition;
import ptypes.api.DynamicStructure;
import ptypes.api.Field;
import ptypes.api.Id;
import ptypes.api.Index;
import ptypes.api.Indexed;
import ptypes.api.OnDelete;
import ptypes.api.RenamedFrom;
import ptypes.api.Schema;
import ptypes.api.SchemaException;
import ptypes.api.Storage;
import ptypes.api.StoredName;
import ptypes.api.Structure;
import ptypes.api.Type;
import ptypes.api.Unique;
import ptypes.collections.Dict;
import ptypes.collections.DuplicateKeyException;
import ptypes.collections.PList;
import ptypes.collections.Query;
import ptypes.collections.ReferencedRowException;
import ptypes.collections.Table;
import ptypes.tests.support.Formats;
import ptypes.tests.support.Sandbox;

/** Indexes and tables come and go with a program's versions and its migrations. */
@SuppressWarnings("SameNameButDifferent") // Versions of one program share their names.
class TableEvolutionTest {
  private static final Index EMAIL = Index.unique("User", "email");

  @RegisterExtension final Sandbox sandbox = new Sandbox();

  interface Plain {
    interface User extends Structure {
      String email();

      void email(String email);

      int age();

      void age(int age);
    }

    interface Root extends Structure {
      Table<User> users();

      PList<User> admins();
    }

    interface Listed extends Structure {
      PList<User> list();

      Dict<String, User> dict();
    }
  }

  interface Keyed {
    interface User extends Structure {
      @Unique
      String email();

      @Indexed
      int age();
    }

    interface Root extends Structure {
      Table<User> users();
    }
  }

  interface Later {
    @StoredName("Person")
    @RenamedFrom("User")
    interface User extends Structure {
      @Id
      long id();

      @Unique
      @RenamedFrom("email")
      String address();

      @Indexed
      Double age();
    }

    interface Root extends Structure {
      Table<User> users();
    }
  }

  private Storage<Plain.Root> create(String... emails) {
    Storage<Plain.Root> storage = sandbox.open(Plain.Root.class);
    storage.write(
        tx -> {
          for (String email : emails) {
            tx.root()
                .admins()
                .add(
                    tx.root()
                        .users()
                        .create(
                            user -> {
                              user.email(email);
                              user.age(email.length());
                            }));
          }
        });
    return storage;
  }

  @SuppressWarnings("unchecked") // As the schema says.
  private static Table<DynamicStructure> table(DynamicStructure root, String name) {
    return (Table<DynamicStructure>) root.get(name);
  }

  private void assertFinds(String table, String field, Object value, int rows) {
    inspect(
        sandbox.open(),
        root -> {
          Query<DynamicStructure> query = table(root, table).where(field(field)).is(value);
          assertThat(query.explain()).contains("(" + field + "): " + rows + " of");
          assertThat(query.toList()).hasSize(rows).allMatch(row -> value.equals(row.get(field)));
        });
  }

  @Test
  void anAnnotationBuildsItsIndexAndEveryProgramKeepsIt() {
    create("ann", "bob");
    sandbox.open(Keyed.Root.class);
    assertFinds("users", "age", 3, 2);

    sandbox
        .open(Plain.Root.class)
        .write(
            tx -> {
              tx.root().admins().getFirst().age(40);
              assertThatThrownBy(() -> tx.root().admins().getFirst().email("bob"))
                  .isInstanceOf(DuplicateKeyException.class);
            });
    assertFinds("users", "age", 40, 1);
    sandbox
        .open()
        .write(tx -> table(tx.root(), "users").toList().forEach(row -> row.set("age", 41)));
    assertFinds("users", "age", 41, 2);
    sandbox.open().migrate(m -> m.forEach("User", row -> row.set("age", 42)));
    assertFinds("users", "age", 42, 2);
  }

  @Test
  void aProgramObeysTheRulesOfTypesThatItLacks() {
    Storage<Plain.Root> storage = create("ann", "bo", "c");
    storage.migrate(
        m -> {
          m.define(structure("Post", new Field("author", Type.of("User"))));
          m.define(structure("Vote", new Field("post", Type.of("Post"))));
          m.addField("User", new Field("pinned", Type.of("Post")));
          m.addField("Root", new Field("posts", Type.of("Table", Type.of("Post"))));
          m.addField("Root", new Field("votes", Type.of("Table", Type.of("Vote"))));
          m.addIndex(Index.of("Post", "author").withOnDelete(OnDelete.CASCADE));
          m.addIndex(Index.of("Vote", "post"));
          m.addIndex(Index.unique("User", "age", "pinned"));
          List<DynamicStructure> users = table(m.root(), "users").toList();
          Table<DynamicStructure> posts = table(m.root(), "posts");
          DynamicStructure post = posts.create(row -> row.set("author", users.getFirst()));
          posts.create(row -> row.set("author", users.getLast()));
          table(m.root(), "votes").create(row -> row.set("post", post));
          users.forEach(user -> user.set("pinned", post));
        });
    storage.write(
        tx -> {
          List<Plain.User> users = tx.root().users().toList();
          assertThatThrownBy(() -> users.getLast().age(3))
              .isInstanceOf(DuplicateKeyException.class)
              .hasMessageContaining("age = 3 and pinned = Post#");
          assertThatThrownBy(() -> tx.root().users().remove(users.getFirst()))
              .isInstanceOf(ReferencedRowException.class)
              .hasMessageMatching("Post#.* of Vote#.*");
          tx.root().users().remove(users.getLast());
        });
    inspect(sandbox.open(), root -> assertThat(table(root, "posts").size()).isEqualTo(1));
  }

  private static Definition structure(String name, Field field) {
    return new Definition.OfStructure(name, List.of(), List.of(field));
  }

  @Test
  void duplicatesRefuseTheOpeningAndLeaveTheFileAsItWas() {
    create("ann", "bob", "ann", "cy", "bob", "ann");
    byte[] before = sandbox.bytes();
    assertThatThrownBy(() -> sandbox.open(Keyed.Root.class))
        .isInstanceOf(SchemaException.class)
        .hasMessageContainingAll(
            "unique index User(email)",
            "Root.users",
            "3 rows repeat",
            "email = \"ann\"",
            "email = \"bob\"");
    assertThat(sandbox.bytes()).isEqualTo(before);
  }

  @Test
  void renamingWideningAndNumberingComeInOneOpening() {
    create("ann", "bo", "cy");
    sandbox.open(Keyed.Root.class);
    inspect(
        sandbox.open(Later.Root.class),
        root -> assertThat(root.users().find(3).map(Later.User::address)).contains("cy"));
    assertFinds("users", "age", 2.0, 2);
    assertFinds("users", "address", "bo", 1);
    sandbox.compact();
    assertFinds("users", "id", 2L, 1);
  }

  @Test
  void aReaderThatDeclaresMoreThanTheFileHasScans() {
    create("ann", "bo");
    sandbox.open(Keyed.Root.class);
    inspect(
        sandbox.openWith(builder -> builder.readOnly().open(Later.Root.class)),
        root -> {
          assertThat(root.users().where(Later.User::address).is("bo").explain())
              .startsWith("unique index");
          Query<Later.User> young = root.users().where(Later.User::age).is(2.0);
          assertThat(young.explain()).startsWith("scan");
          assertThat(young).map(Later.User::address).containsExactly("bo");
        });
  }

  @Test
  void aMigrationAddsTightensAndDropsAnIndex() {
    Storage<Plain.Root> storage = create("ann", "bob");
    storage.migrate(m -> m.addIndex(Index.of("User", "email")));
    storage.migrate(m -> m.addIndex(EMAIL));
    storage.migrate(m -> m.addIndex(Index.of("User", "email")));
    assertThat(storage.schema().indexes()).containsExactly(EMAIL);
    assertThatThrownBy(() -> storage.migrate(m -> m.addIndex(Index.unique("User", "age"))))
        .hasMessageContaining("age = 3");
    assertThatThrownBy(() -> storage.migrate(m -> m.dropIndex("User", "age")))
        .hasMessageContaining("no index of [age]");

    storage.migrate(m -> m.dropIndex("User", "email"));
    storage.write(tx -> tx.root().admins().getFirst().email("bob"));
    assertThat(storage.schema().indexes()).isEmpty();
  }

  @Test
  void anIndexFollowsItsFieldThroughAConversionAndGoesWithIt() {
    create("Ann", "ann");
    sandbox.open(Keyed.Root.class);
    Storage<DynamicStructure> storage = sandbox.open();
    assertThatThrownBy(
            () ->
                storage.migrate(
                    m ->
                        m.convertField(
                            "User", "email", Type.of("int"), old -> ((String) old).length())))
        .hasMessageContaining("email = 3");
    storage.migrate(m -> m.convertField("User", "age", Type.of("String"), age -> age + " years"));
    storage.migrate(m -> m.dropField("User", "email"));
    assertThat(storage.schema().indexes()).containsExactly(Index.of("User", "age"));
    assertFinds("users", "age", "3 years", 2);
  }

  @Test
  void theRowsOfADroppedTableAreOrdinaryObjects() {
    create("ann", "bob");
    sandbox.open(Keyed.Root.class);
    Storage<DynamicStructure> storage = sandbox.open();
    storage.migrate(m -> m.dropField("Root", "users"));
    storage.migrate(m -> m.forEach("User", user -> user.set("email", "same")));
    storage.migrate(m -> m.dropIndex("User", "email"));
    storage.migrate(m -> m.convertToTable("Root", "admins"));
    assertFinds("admins", "age", 3, 2);
  }

  private void createListed(String key) throws IOException {
    sandbox
        .open(Plain.Listed.class)
        .write(
            tx -> {
              for (String email : List.of("cy", "ann", "bob")) {
                tx.root().list().addFirst(tx.create(Plain.User.class, user -> user.email(email)));
              }
              tx.root().dict().put(key, tx.create(Plain.User.class, user -> user.email("ann")));
            });
    sandbox.close();
    Formats.set(sandbox.path(), 1);
  }

  @Test
  void aListAndADictBecomeTables() throws IOException {
    createListed("ann");
    sandbox
        .open()
        .migrate(
            m -> {
              m.addIndex(EMAIL);
              m.convertToTable("Listed", "list");
              m.convertToTable("Listed", "dict");
            });
    assertThatThrownBy(() -> sandbox.open().migrate(m -> m.convertToTable("Listed", "list")))
        .hasMessage("Listed.list is a table already");
    assertFinds("dict", "email", "ann", 1);
    inspect(
        sandbox.open(),
        root ->
            assertThat(table(root, "list").toList())
                .map(row -> row.get("email"))
                .containsExactly("bob", "ann", "cy"));
  }

  @Test
  void aDictWhoseKeysWouldBeLostStaysAndSoDoesItsFormat() throws IOException {
    createListed("nowhere else");
    assertThatThrownBy(() -> sandbox.open().migrate(m -> m.convertToTable("Listed", "dict")))
        .hasMessageContaining("the key nowhere else would be lost");
    sandbox.open().migrate(m -> m.addField("User", new Field("more", Type.of("int"))));
    assertThat(Formats.of(sandbox.path())).isEqualTo(1);
  }

  @Test
  void aListWhoseRepeatsWouldBeLostStays() throws IOException {
    createListed("ann");
    sandbox.open(Plain.Listed.class).write(tx -> tx.root().list().add(tx.root().list().get(1)));
    assertThatThrownBy(() -> sandbox.open().migrate(m -> m.convertToTable("Listed", "list")))
        .isInstanceOf(SchemaException.class)
        .hasMessageMatching(".*Listed.list: it holds User#\\d+ twice.*");
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void theFirstTableOrIndexMovesAFileToFormat2(boolean table) throws IOException {
    createListed("ann");
    sandbox
        .open()
        .migrate(table ? m -> m.convertToTable("Listed", "list") : m -> m.addIndex(EMAIL));
    assertThat(Formats.of(sandbox.path())).isEqualTo(2);
  }

  @Test
  void existingRowsComeUnderTheIndexOfANewSupertype() {
    Field email = new Field("email", Type.of("String"));
    Schema.Builder shared =
        Schema.builder()
            .structure("Root", new Field("users", Type.of("Table", Type.of("User"))))
            .structure("Contact", email)
            .index(Index.of("Contact", "email"));
    Schema first = shared.structure("User", email).build("Root");
    sandbox
        .open(first)
        .write(tx -> table(tx.root(), "users").create(row -> row.set("email", "ann")));
    sandbox.open(
        Schema.builder()
            .structure("Root")
            .structure("Contact", email)
            .define(new Definition.OfStructure("User", List.of("Contact"), List.of()))
            .build("Root"));
    assertFinds("users", "email", "ann", 1);
  }
}
