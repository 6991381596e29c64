package ptypes.jackson;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.annotation.JsonAlias;
import com.fasterxml.jackson.annotation.JsonFormat;
import com.fasterxml.jackson.annotation.JsonIdentityInfo;
import com.fasterxml.jackson.annotation.JsonIgnore;
import com.fasterxml.jackson.annotation.JsonIgnoreProperties;
import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.annotation.JsonProperty.Access;
import com.fasterxml.jackson.annotation.JsonTypeInfo;
import com.fasterxml.jackson.annotation.JsonUnwrapped;
import com.fasterxml.jackson.annotation.JsonView;
import com.fasterxml.jackson.annotation.ObjectIdGenerators;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import ptypes.api.Id;
import ptypes.api.Storage;
import ptypes.api.Structure;
import ptypes.api.WriteTransaction;
import ptypes.api.spi.Container;
import ptypes.api.spi.Memory;
import ptypes.collections.Table;
import tools.jackson.databind.PropertyNamingStrategies;
import tools.jackson.databind.json.JsonMapper;

/** A structure's interface is a bean to Jackson, with all that its annotations do. */
class BeanTest {
  private static final JsonMapper MAPPER =
      JsonMapper.builder().addModule(new PtypesModule()).build();

  interface Named {
    String name();

    void name(String name);
  }

  interface Public {}

  interface Staff {}

  @JsonIgnoreProperties("flags")
  interface Customer extends Structure, Named {
    @Id
    long getId();

    @JsonProperty("mail")
    @JsonAlias("e")
    String getEmail();

    Customer setEmail(String email);

    boolean isActive();

    void setActive(boolean active);

    @JsonFormat(pattern = "d/M/uuuu")
    @JsonInclude(JsonInclude.Include.NON_EMPTY)
    List<LocalDate> visitDays();

    @JsonIgnore
    List<String> secrets();

    @JsonProperty(access = Access.READ_ONLY)
    List<String> roles();

    List<String> flags();

    default String getGreeting() {
      return "Hello, " + name();
    }

    default int helper() {
      return 1;
    }
  }

  @JsonTypeInfo(use = JsonTypeInfo.Id.SIMPLE_NAME, property = "kind")
  sealed interface Payment extends Structure {}

  non-sealed interface Card extends Payment {
    List<Long> digits();
  }

  non-sealed interface Cash extends Payment {}

  sealed interface Untold extends Structure {}

  non-sealed interface Told extends Untold {}

  @JsonIdentityInfo(generator = ObjectIdGenerators.IntSequenceGenerator.class)
  interface Friend extends Structure {
    List<Friend> friends();
  }

  interface Link extends Structure {
    Link next();

    void next(Link next);
  }

  interface Team extends Structure {
    @JsonView(Public.class)
    String name();

    void name(String name);

    @JsonView(Staff.class)
    @JsonIgnoreProperties("partners")
    List<Team> partners();
  }

  interface Voucher extends Structure {
    String code();

    int count();

    Team issuer();

    Optional<String> note();

    @JsonProperty(access = Access.READ_ONLY)
    int serial();

    default String getSummary() {
      return "none";
    }
  }

  interface Root extends Structure {
    Table<Customer> customers();

    List<Payment> payments();

    Payment last();

    void last(Payment last);

    Untold untold();

    void untold(Untold untold);

    Friend friend();

    Link link();

    Team team();

    Voucher voucher();
  }

  private final Storage<Root> storage = Storage.temporary(Root.class);
  private final WriteTransaction<Root> tx = storage.beginWrite();

  @AfterEach
  void close() {
    storage.close();
  }

  private <T> T create(Class<T> type, String json) {
    return PtypesModule.within(tx, MAPPER.readerFor(type)).readValue(json.replace('\'', '"'));
  }

  private static String write(Object value) {
    return MAPPER.writeValueAsString(value).replace('"', '\'');
  }

  @Test
  void annotationsNameAndHideProperties() {
    Customer ann =
        create(
            Customer.class,
            "{'name': 'Ann', 'e': 'a@x', 'active': true, 'visitDays': ['3/2/2001']}");
    tx.root().customers().add(ann);
    ann.secrets().add("s");

    assertThat(ann.visitDays()).containsExactly(LocalDate.of(2001, 2, 3));
    assertThat(write(ann))
        .isEqualTo(
            "{'active':true,'greeting':'Hello, Ann','id':1,'mail':'a@x','name':'Ann','roles':[],'visitDays':['3/2/2001']}");
    assertThat(write(tx.create(Customer.class))).doesNotContain("visitDays");
  }

  @Test
  void whatIsHiddenOrAnIdIsNotRead() {
    Customer ann =
        create(Customer.class, "{'id': 9, 'secrets': ['s'], 'roles': ['admin'], 'flags': ['f']}");

    assertThat(ann.getId()).isZero();
    assertThat(List.of(ann.secrets(), ann.roles(), ann.flags())).allMatch(List::isEmpty);
  }

  @Test
  void aFieldWithoutASetterTakesNoOtherValue() {
    String unchanged =
        "{'code':null,'count':0,'issuer':null,'note':null,'serial':0,'summary':'none'}";

    assertThat(write(create(Voucher.class, unchanged))).isEqualTo(unchanged);
    assertThat(create(Voucher.class, "{'serial': 5, 'summary': 'other'}").serial()).isZero();
    for (String field : List.of("'code': 'A'", "'count': 1", "'issuer': {}", "'note': 'n'")) {
      assertThatThrownBy(() -> create(Voucher.class, "{" + field + "}"))
          .hasMessageContaining("Voucher." + field.split("'", -1)[1] + "() has no setter");
    }
  }

  @Test
  void theMappersNamingHolds() {
    JsonMapper snakes =
        MAPPER.rebuild().propertyNamingStrategy(PropertyNamingStrategies.SNAKE_CASE).build();
    Customer ann =
        snakes
            .readerForUpdating(tx.create(Customer.class))
            .readValue("{\"visit_days\": [\"3/2/2001\"]}");

    assertThat(snakes.writeValueAsString(ann)).contains("\"visit_days\":[\"3/2/2001\"]");
  }

  @Test
  void aViewHoldsForCollectionsToo() {
    Team team = tx.create(Team.class);
    MAPPER
        .readerForUpdating(team)
        .withView(Public.class)
        .readValue("{\"name\": \"A\", \"partners\": [{}]}");

    assertThat(team.partners()).isEmpty();
    assertThat(MAPPER.writerWithView(Public.class).writeValueAsString(team))
        .isEqualTo("{\"name\":\"A\"}");
  }

  @Test
  void subtypesGoByTheNamesOfTheirInterfaces() {
    Root root =
        create(
            Root.class,
            "{'payments': [{'digits': [4], 'kind': 'Card'}, {'kind': 'Cash'}], 'last': {'kind': 'Cash'}}");

    assertThat(write(root))
        .contains(
            "'last':{'kind':'Cash'}", "'payments':[{'kind':'Card','digits':[4]},{'kind':'Cash'}]");
    assertThat(write(root.last())).isEqualTo("{'kind':'Cash'}");
    assertThatThrownBy(() -> create(Root.class, "{'untold': {}}"))
        .hasMessageContaining("is sealed. Give it @JsonTypeInfo");
  }

  @Test
  void aCycleIsRefusedUnlessAnAnnotationEndsIt() {
    Link link = tx.create(Link.class);
    link.next(tx.create(Link.class, other -> other.next(link)));
    Team team = tx.create(Team.class);
    team.partners().add(team);
    String friends = "{'@id':1,'friends':[{'@id':2,'friends':[1,2]}]}";

    assertThatThrownBy(() -> write(link))
        .hasMessageMatching("(?s)Link#\\d+ leads back to itself.*");
    assertThat(write(team)).isEqualTo("{'name':null,'partners':[{'name':null}]}");
    assertThat(write(create(Friend.class, friends))).isEqualTo(friends);
  }

  @Test
  void aStructureCanBePartOfAnyValue() {
    record Page(@JsonUnwrapped Team team, Map<String, Team> others) {}
    Team team = create(Team.class, "{'name': 'A'}");

    assertThat(write(new Page(team, Map.of("a", team))))
        .isEqualTo("{'name':'A','partners':[],'others':{'a':{'name':'A','partners':[]}}}");
  }

  @Test
  void aTransactionIsNeeded() {
    assertThatThrownBy(() -> MAPPER.readValue("{}", Team.class))
        .hasMessageContaining("PtypesModule.within");
    Root escaped = tx.root();
    tx.commit();

    assertThatThrownBy(() -> write(escaped)).hasRootCauseInstanceOf(IllegalStateException.class);
    try (var read = storage.beginRead()) {
      assertThatThrownBy(() -> MAPPER.readerForUpdating(read.root()).readValue("{}"))
          .isInstanceOf(IllegalStateException.class);
    }
  }

  @Test
  void whatHasNoFormIsNotWrittenAsEmpty() {
    final class Filter implements Container {
      @Override
      public Memory memory() {
        throw new UnsupportedOperationException();
      }

      @Override
      public long state() {
        return 0;
      }
    }

    assertThatThrownBy(() -> write(new Filter())).hasMessageContaining("is a plug-in's container");
    assertThatThrownBy(() -> write(tx.ref(tx.root()))).hasMessageContaining("A Ref means nothing");
  }
}
