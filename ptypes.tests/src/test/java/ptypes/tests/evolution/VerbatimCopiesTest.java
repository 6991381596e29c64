package ptypes.tests.evolution;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static ptypes.tests.support.Sandbox.inspect;

import java.io.IOException;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import ptypes.api.CorruptStorageException;
import ptypes.api.OrderedBy;
import ptypes.api.Storage;
import ptypes.api.Structure;
import ptypes.collections.PList;
import ptypes.collections.PSortedSet;
import ptypes.collections.SortedDict;
import ptypes.collections.SortedList;
import ptypes.tests.support.Fixtures;
import ptypes.tests.support.Sandbox;

/** What the store copies for itself does not pass through a program that would change it. */
@SuppressWarnings("SameNameButDifferent") // Versions of one program share their names.
class VerbatimCopiesTest {
  @RegisterExtension final Sandbox sandbox = new Sandbox();

  interface Old {
    record Email(String value) {}

    enum Rank {
      HIGH,
      LOW
    }

    record Badge(Rank rank, String name) {}

    interface User extends Structure {
      Email email();

      void email(Email email);
    }

    interface Root extends Structure {
      SortedDict<Email, Long> dict();

      PSortedSet<Email> set();

      SortedList<Email> list();

      PList<Email> plain();

      PSortedSet<Badge> badges();

      User user();

      void user(User user);

      @OrderedBy("email")
      SortedList<User> users();
    }
  }

  interface New {
    record Email(String value) {
      public Email {
        value = value.toLowerCase(Locale.ROOT);
      }
    }

    enum Rank {
      LOW
    }

    record Badge(Rank rank, String name) {}

    interface User extends Structure {
      Email email();
    }

    interface Root extends Structure {
      SortedDict<Email, Long> dict();

      PList<Email> plain();

      PSortedSet<Badge> badges();

      User user();

      @OrderedBy("email")
      SortedList<User> users();
    }
  }

  private static List<Old.Email> emails(String name, int count) {
    return IntStream.range(0, count).mapToObj(i -> new Old.Email(name + i)).toList();
  }

  @Test
  void aTreeSplitsAndMergesAroundKeysThatTheProgramWouldChangeOrCannotRead() {
    sandbox
        .open(Old.Root.class)
        .write(
            tx -> {
              for (Old.Email email : emails("Zoe", 400)) {
                tx.root().dict().put(email, 1L);
                tx.root().badges().add(new Old.Badge(Old.Rank.HIGH, email.value()));
              }
            });
    sandbox
        .open(New.Root.class)
        .write(
            tx -> {
              for (Old.Email email : emails("ann", 2000)) {
                tx.root().dict().put(new New.Email(email.value()), 2L);
                tx.root().badges().add(new New.Badge(New.Rank.LOW, email.value()));
              }
              for (Old.Email email : emails("ann", 2000)) {
                assertThat(tx.root().dict().remove(new New.Email(email.value()))).isEqualTo(2);
                assertThat(tx.root().badges().remove(new New.Badge(New.Rank.LOW, email.value())))
                    .isTrue();
              }
            });
    inspect(
        sandbox.open(Old.Root.class),
        root -> {
          assertThat(emails("Zoe", 400)).allMatch(root.dict()::containsKey);
          assertThat(root.badges()).hasSize(400);
        });
  }

  @Test
  void sortingAListLeavesItsElementsAsTheyWere() {
    List<Old.Email> given = Stream.of("Zoe", "bob", "Ann").map(Old.Email::new).toList();
    sandbox.open(Old.Root.class).write(tx -> tx.root().plain().addAll(given));
    sandbox
        .open(New.Root.class)
        .write(tx -> tx.root().plain().sort(Comparator.comparing(New.Email::value)));
    inspect(
        sandbox.open(Old.Root.class),
        root -> assertThat(List.copyOf(root.plain())).isEqualTo(given.reversed()));
  }

  @Test
  void aSortedListFilesAnElementUnderTheFieldAsItIsStored() {
    Old.Email zoe = new Old.Email("Zoe");
    sandbox
        .open(Old.Root.class)
        .write(
            tx -> {
              tx.root().user(tx.create(Old.User.class, user -> user.email(zoe)));
              tx.root().users().add(tx.root().user());
            });
    sandbox
        .open(New.Root.class)
        .write(
            tx -> {
              tx.root().users().add(tx.root().user());
              assertThat(tx.root().users().resort()).isZero();
            });
    inspect(sandbox.open(Old.Root.class), root -> assertThat(root.users().withKey(zoe)).hasSize(2));
  }

  /**
   * Release 0.1.0 wrote this file: "Zoe0" to "Zoe299" with {@link Old}, and then with {@link New}
   * "ann0" to "ann999", twice in the dict and the set, so that they hold some of those twice.
   */
  private Storage<Old.Root> openOutOfOrder() throws IOException {
    Fixtures.unpack("evolution/out-of-order.ptypes", sandbox.path());
    Storage<Old.Root> storage = sandbox.open(Old.Root.class);
    assertThat(storage.check().problems()).hasSize(3).allMatch(it -> it.contains("out of order"));
    return storage;
  }

  @Test
  void compactionRepairsTreesThatAreOutOfOrder() throws IOException {
    inspect(openOutOfOrder(), root -> assertThat(root.dict()).hasSize(1383));
    sandbox.compact();
    List<Old.Email> all =
        Stream.concat(emails("Zoe", 300).stream(), emails("ann", 1000).stream())
            .sorted(Comparator.comparing(Old.Email::value))
            .toList();
    inspect(
        sandbox.open(Old.Root.class),
        root -> {
          assertThat(List.copyOf(root.dict().keySet())).isEqualTo(all);
          assertThat(all)
              .allMatch(key -> key.value().substring(3).equals("" + root.dict().get(key)));
          assertThat(List.copyOf(root.set())).isEqualTo(all);
          assertThat(List.copyOf(root.list())).isEqualTo(all);
        });
  }

  @Test
  void compactionDoesNotChooseBetweenTwoValuesOfOneKey() throws IOException {
    openOutOfOrder()
        .write(tx -> emails("ann", 1000).forEach(key -> tx.root().dict().put(key, -1L)));
    byte[] before = sandbox.bytes();
    assertThatThrownBy(sandbox::compact)
        .isInstanceOf(CorruptStorageException.class)
        .hasMessageMatching(".*has the key \\[ann\\d+] twice.*Remove one.*");
    assertThat(sandbox.bytes()).isEqualTo(before);

    sandbox
        .open(Old.Root.class)
        .write(
            tx ->
                tx.root()
                    .dict()
                    .entrySet()
                    .removeIf(it -> it.getKey().value().startsWith("ann") && it.getValue() != -1));
    sandbox.compact();
    inspect(sandbox.open(Old.Root.class), root -> assertThat(root.dict()).hasSize(1300));
  }
}
