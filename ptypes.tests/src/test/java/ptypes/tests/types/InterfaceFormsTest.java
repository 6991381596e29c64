package ptypes.tests.types;

import static org.assertj.core.api.Assertions.assertThat;
import static ptypes.tests.support.Sandbox.inspect;

import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import ptypes.api.Field;
import ptypes.api.Schema;
import ptypes.api.StoredName;
import ptypes.api.Structure;
import ptypes.api.Type;
import ptypes.collections.PList;
import ptypes.tests.support.Sandbox;

/** Any interface that Java allows, wherever it is declared and whatever it calls its fields. */
class InterfaceFormsTest {
  @RegisterExtension final Sandbox sandbox = new Sandbox();

  interface Counter {
    int count();

    void count(int count);
  }

  public interface Public extends Structure, Counter {}

  protected interface Protected extends Structure, Counter {}

  interface PackagePrivate extends Structure, Counter {}

  private interface Private extends Structure, Counter {}

  private enum Secret {
    KEPT
  }

  private record Whisper(Secret secret) {}

  interface Awkward extends Structure {
    int size();

    void size(int size);

    String get();

    void get(String get);

    String clone();

    void clone(String clone);

    long blank();

    void blank(long blank);

    long id();

    void id(long id);

    String typeName();

    void typeName(String typeName);

    int memory();

    void memory(int memory);

    @StoredName("größe 😀")
    int $();

    void $(int value);

    @Override
    boolean equals(Object other);

    @Override
    int hashCode();

    @Override
    String toString();

    static int seven() {
      return 7;
    }

    private int twice() {
      return 2 * size();
    }

    default int size(int extra, int more) {
      return twice() + extra + more;
    }
  }

  @SuppressWarnings("ExposedPrivateType") // The case under test.
  public interface Keeper extends Structure {
    Whisper whisper();

    void whisper(Whisper whisper);
  }

  private <R extends Structure & Counter> void assertCounts(Class<R> root) throws IOException {
    sandbox.open(root).write(tx -> tx.root().count(7));
    inspect(sandbox.open(root), read -> assertThat(read.count()).isEqualTo(7));
    sandbox.close();
    Files.delete(sandbox.path());
  }

  @Test
  void anyAccessModifierWillDo() throws IOException {
    interface Local extends Structure, Counter {}
    assertCounts(Public.class);
    assertCounts(Protected.class);
    assertCounts(PackagePrivate.class);
    assertCounts(Private.class);
    assertCounts(Local.class);
  }

  @Test
  void aPublicInterfaceMayHoldPrivateValues() {
    sandbox.open(Keeper.class).write(tx -> tx.root().whisper(new Whisper(Secret.KEPT)));
    inspect(
        sandbox.open(Keeper.class),
        root -> assertThat(root.whisper().secret()).isEqualTo(Secret.KEPT));
  }

  @Test
  void noFieldNameIsTaken() {
    sandbox
        .open(Awkward.class)
        .write(
            tx -> {
              Awkward root = tx.root();
              root.size(Awkward.seven());
              root.get("g");
              root.clone("c");
              root.blank(2);
              root.id(99);
              root.typeName("t");
              root.memory(4);
              root.$(5);
            });
    inspect(
        sandbox.open(Awkward.class),
        root ->
            assertThat(
                    List.of(
                        root.size(1, 1),
                        root.get(),
                        root.clone(),
                        root.blank(),
                        root.id(),
                        root.typeName(),
                        root.memory(),
                        root.$()))
                .isEqualTo(List.of(16, "g", "c", 2L, 99L, "t", 4, 5)));
    inspect(
        sandbox.open(),
        root ->
            assertThat(root.fields())
                .map(field -> root.get(field.name()))
                .containsExactly(7, "g", "c", 2L, 99L, "t", 4, 5));
  }

  @StoredName("Dict")
  interface Dictionary extends Structure {
    PList<Dictionary> supplements();
  }

  @Test
  void aTypeMayHaveTheNameOfAProvidedOneThatTheStoreDoesNotUse() {
    sandbox.open(Dictionary.class).write(tx -> tx.root().supplements().add(tx.root()));
    Schema schema =
        Schema.builder()
            .structure("Dict", new Field("supplements", Type.of("PList", Type.of("Dict"))))
            .build("Dict");
    inspect(
        sandbox.open(schema), root -> assertThat(root.get("supplements")).isEqualTo(List.of(root)));
  }
}
