package ptypes.tests.types;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import ptypes.api.Field;
import ptypes.api.Id;
import ptypes.api.Indexed;
import ptypes.api.RenamedFrom;
import ptypes.api.Storage;
import ptypes.api.StoredName;
import ptypes.api.Structure;
import ptypes.api.Unique;
import ptypes.collections.DuplicateKeyException;
import ptypes.collections.Table;
import ptypes.tests.support.InMemory;

/** Accessors that are named as JavaBeans are, and setters that return their object. */
class BeansTest {
  @TempDir(factory = InMemory.class)
  Path folder;

  interface Named extends Structure {
    @Indexed
    String getName();
  }

  @Indexed({"active", "id"})
  interface Customer extends Named {
    @Id
    long getId();

    Customer setName(String name);

    @Unique
    String getEmail();

    void setEmail(String email);

    boolean isActive();

    Customer setActive(boolean active);

    String getURL();

    Structure setURL(String url);

    double credit();

    Customer credit(double credit);

    Customer getSponsor();

    Customer setSponsor(Customer sponsor);

    int age();

    void setAge(int age);

    String getaway();

    @StoredName("tel")
    String getPhone();

    void setPhone(String phone);
  }

  interface Shop extends Structure {
    Table<Customer> getCustomers();
  }

  @Test
  void fieldsGoByTheirProperties() {
    try (var storage = Storage.temporary(Shop.class)) {
      assertThat(storage.schema().fields("Shop")).map(Field::name).containsExactly("customers");
      assertThat(storage.schema().fields("Customer"))
          .map(Field::name)
          .containsExactly(
              "name", "id", "email", "active", "URL", "credit", "sponsor", "age", "getaway", "tel");
    }
  }

  @Test
  void settersChainAndIndexesFollowThem() {
    try (var storage = Storage.temporary(Shop.class);
        var tx = storage.beginWrite()) {
      Table<Customer> customers = tx.root().getCustomers();
      Customer ann =
          customers.create(c -> c.setName("Ann").setActive(true).credit(2.5).setEmail("a@x"));
      Customer bob = customers.create(c -> c.setName("Bob").setSponsor(ann).setAge(30));
      ann.setEmail("ann@x");

      assertThat(ann.setURL("u")).isSameAs(ann);
      assertThat(List.of(ann.getURL(), ann.credit(), bob.age(), bob.getId()))
          .containsExactly("u", 2.5, 30, 2L);
      assertThat(customers.where(Customer::getEmail).is("ann@x").toList()).containsExactly(ann);
      assertThat(customers.where(Customer::getEmail).is("ann@x").explain()).contains("email");
      assertThat(customers.where(Customer::isActive).is(false).toList()).containsExactly(bob);
      assertThat(customers.where(c -> c.getSponsor().getName()).is("Ann").toList())
          .containsExactly(bob);
      assertThatThrownBy(() -> bob.setEmail("ann@x")).isInstanceOf(DuplicateKeyException.class);
      assertThatThrownBy(() -> customers.where(c -> c.setName("x").getName()))
          .hasMessageContaining("it calls a setter");
    }
  }

  @StoredName("Named")
  interface NamedView extends Structure {
    String getName();
  }

  @StoredName("Customer")
  interface CustomerView extends NamedView {
    @Indexed
    String getURL();
  }

  @StoredName("Shop")
  interface ShopView extends Structure {
    Table<CustomerView> getCustomers();
  }

  @Test
  void aProgramWithoutSettersSeesWhatOneWithThemWrote() {
    Path path = folder.resolve("store");
    try (var storage = Storage.open(path, Shop.class)) {
      storage.write(tx -> tx.root().getCustomers().create(c -> c.setName("Ann").setURL("u")));
    }
    for (Storage.Builder builder :
        List.of(Storage.builder(path).readOnly(), Storage.builder(path))) {
      try (var storage = builder.open(ShopView.class);
          var tx = storage.beginRead()) {
        assertThat(tx.root().getCustomers().where(CustomerView::getURL).is("u").toList())
            .map(CustomerView::getName)
            .containsExactly("Ann");
        assertThat(tx.schema().fields("Customer"))
            .map(Field::name)
            .doesNotContain("getName", "getURL");
      }
    }
  }

  interface Plain extends Structure {
    List<String> names();
  }

  @StoredName("Plain")
  interface Renaming extends Structure {
    @RenamedFrom("names")
    List<String> titles();

    List<String> getNames();
  }

  @RenamedFrom("Plain")
  interface Moved extends Structure {
    List<String> getNames();
  }

  private Path plainStore() {
    Path path = folder.resolve("store");
    try (var storage = Storage.open(path, Plain.class)) {
      storage.write(tx -> tx.root().names().add("Ann"));
    }
    return path;
  }

  @Test
  void aFieldThatIsRenamedIsNotTakenForAProperty() {
    try (var storage = Storage.open(plainStore(), Renaming.class);
        var tx = storage.beginRead()) {
      assertThat(tx.root().titles()).containsExactly("Ann");
      assertThat(tx.root().getNames()).isEmpty();
    }
  }

  @Test
  void theFilesSpellingHoldsThroughARenameOfItsType() {
    try (var storage = Storage.open(plainStore(), Moved.class);
        var tx = storage.beginRead()) {
      assertThat(tx.root().getNames()).containsExactly("Ann");
    }
  }

  @StoredName("Plain")
  interface WithoutSetters extends Structure {
    List<String> getNames();
  }

  @StoredName("Plain")
  interface RenamedByProperty extends Structure {
    @RenamedFrom("names")
    List<String> getTitles();

    void setTitles(List<String> titles);
  }

  @StoredName("Plain")
  interface RenamedByGetter extends Structure {
    @RenamedFrom("getNames")
    List<String> getTitles();
  }

  @Test
  void aRenameFindsEitherSpellingOfTheOldName() {
    Path whole = folder.resolve("whole");
    try (var storage = Storage.open(whole, WithoutSetters.class)) {
      storage.write(tx -> tx.root().getNames().add("Ann"));
    }
    Path plain = plainStore();

    for (int opening = 0; opening < 2; opening++) {
      try (var one = Storage.open(whole, RenamedByProperty.class);
          var other = Storage.open(plain, RenamedByGetter.class)) {
        one.write(tx -> assertThat(tx.root().getTitles()).containsExactly("Ann"));
        other.write(tx -> assertThat(tx.root().getTitles()).containsExactly("Ann"));
      }
    }
  }

  interface Rivals extends Named {
    String name();

    void setName(String name);
  }

  interface TwoProperties extends Structure {
    boolean isOpen();

    boolean getOpen();

    void setOpen(boolean open);
  }

  @Test
  void twoGettersNeverShareAField() {
    assertThatThrownBy(() -> Storage.temporary(Rivals.class))
        .hasMessageContaining("getName() would be stored both as getName and as name");
    assertThatThrownBy(() -> Storage.temporary(TwoProperties.class))
        .hasMessageContaining("both getOpen() and isOpen() would be stored as open");
  }
}
