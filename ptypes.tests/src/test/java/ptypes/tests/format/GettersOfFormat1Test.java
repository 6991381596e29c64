package ptypes.tests.format;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import ptypes.api.Field;
import ptypes.api.OrderedBy;
import ptypes.api.Storage;
import ptypes.api.StorageLockedException;
import ptypes.api.StoredName;
import ptypes.api.Structure;
import ptypes.collections.SortedList;
import ptypes.tests.support.Fixtures;
import ptypes.tests.support.InMemory;

/** A program and a file of release 0.1.0 whose accessors look like those of beans. */
class GettersOfFormat1Test {
  private static final List<String> STORED_NAMES =
      List.of("getNames", "names", "getTags", "isOpen", "getMotto", "setCount", "getGuests");

  @TempDir(factory = InMemory.class)
  Path folder;

  private Path store;

  interface Guest extends Structure {
    int getAge();
  }

  interface Club extends Structure {
    List<String> getNames();

    List<String> names();

    List<String> getTags();

    boolean isOpen();

    void isOpen(boolean open);

    String getMotto();

    void getMotto(String motto);

    int setCount();

    void setCount(int count);

    @OrderedBy("getAge")
    SortedList<Guest> getGuests();
  }

  @StoredName("Guest")
  interface BeanGuest extends Structure {
    int getAge();

    void setAge(int age);
  }

  @StoredName("Club")
  interface BeanClub extends Structure {
    List<String> getNames();

    List<String> names();

    List<String> getTags();

    boolean isOpen();

    void setOpen(boolean open);

    String getMotto();

    void setMotto(String motto);

    @OrderedBy("age")
    SortedList<BeanGuest> getGuests();
  }

  @BeforeEach
  void unpack() throws IOException {
    store = folder.resolve("store");
    Fixtures.unpack("format/getters-0.1.0.ptypes", store);
  }

  @Test
  void theFileReadsWholeAndStaysUnchanged() throws IOException {
    byte[] before = Files.readAllBytes(store);
    try (var storage = Storage.open(store, Club.class);
        var tx = storage.beginRead()) {
      Club club = tx.root();
      assertThat(club.getNames()).containsExactly("from getNames");
      assertThat(club.names()).containsExactly("from names");
      assertThat(club.getTags()).containsExactly("tag");
      assertThat(club.isOpen()).isTrue();
      assertThat(club.getMotto()).isEqualTo("Onward");
      assertThat(club.setCount()).isEqualTo(3);
      assertThat(club.getGuests()).map(Guest::getAge).containsExactly(41);
    }
    assertThat(Files.readAllBytes(store)).isEqualTo(before);
  }

  @Test
  void theProgramGivesANewFileTheSameNames() {
    try (var storage = Storage.temporary(Club.class)) {
      assertThat(storage.schema().fields("Club")).map(Field::name).isEqualTo(STORED_NAMES);
      assertThat(storage.schema().fields("Guest")).map(Field::name).containsExactly("getAge");
    }
  }

  @Test
  void theProgramCanTurnToBeansAndBack() {
    try (var storage = Storage.open(store, BeanClub.class)) {
      storage.write(
          tx -> {
            BeanClub club = tx.root();
            assertThat(club.getNames()).containsExactly("from getNames");
            assertThat(club.names()).containsExactly("from names");
            assertThat(club.getTags()).containsExactly("tag");
            assertThat(club.isOpen()).isTrue();
            club.setMotto(club.getMotto() + " and upward");
            club.getGuests().add(tx.create(BeanGuest.class, guest -> guest.setAge(7)));
          });
      assertThat(storage.schema().fields("Club")).map(Field::name).isEqualTo(STORED_NAMES);
    }
    try (var storage = Storage.open(store, Club.class);
        var tx = storage.beginRead()) {
      assertThat(tx.root().getMotto()).isEqualTo("Onward and upward");
      assertThat(tx.root().getGuests()).map(Guest::getAge).containsExactly(7, 41);
    }
  }

  @StoredName("Club")
  interface Unclear extends Structure {
    List<String> getNames();

    void setNames(List<String> names);
  }

  @StoredName("Club")
  interface Clear extends Structure {
    @StoredName("getNames")
    List<String> getNames();

    void setNames(List<String> names);
  }

  @Test
  void aNewSetterDoesNotTurnAGetterToAnotherField() {
    assertThatThrownBy(() -> Storage.open(store, Unclear.class))
        .hasMessageContaining(
            "Club.getNames() could mean the file's field names or its field getNames");
    try (var storage = Storage.open(store, Clear.class);
        var tx = storage.beginRead()) {
      assertThat(tx.root().getNames()).containsExactly("from getNames");
    }
  }

  @Test
  void aSecondWriterIsRefusedAndAReadInsideAWriteSeesTheLastCommit() {
    try (var storage = Storage.open(store, Club.class)) {
      assertThatThrownBy(() -> Storage.open(store, Club.class))
          .isInstanceOf(StorageLockedException.class);
      storage.write(
          tx -> {
            tx.root().setCount(4);
            assertThat(storage.<Integer, RuntimeException>read(last -> last.root().setCount()))
                .isEqualTo(3);
            assertThatThrownBy(() -> storage.write(_ -> {}))
                .isInstanceOf(IllegalStateException.class);
          });
    }
  }

  /** The overloads for Kotlin must not take Java's lambdas, which may throw what they like. */
  @Test
  void aLambdaStillThrowsItsCheckedException() {
    try (var storage = Storage.open(store, Club.class)) {
      assertThatThrownBy(() -> storage.write(_ -> Files.size(folder.resolve("absent"))))
          .isInstanceOf(IOException.class);
      assertThatThrownBy(() -> storage.read(_ -> Files.size(folder.resolve("absent"))))
          .isInstanceOf(IOException.class);
    }
  }
}
