package ptypes.tests.crash;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.io.CleanupMode;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import ptypes.api.Durability;
import ptypes.api.DynamicStructure;
import ptypes.api.Field;
import ptypes.api.Migration;
import ptypes.api.RenamedFrom;
import ptypes.api.Storage;
import ptypes.api.StoredName;
import ptypes.api.Structure;
import ptypes.api.Type;
import ptypes.tests.support.InMemory;

/** A power cut leaves the old types with the old data or the new with the new, never a mixture. */
class EvolutionPowerCutTest {
  private static final int ACCOUNTS = 200;
  private static final int BUFFER_PAGES = 4;

  @TempDir(factory = InMemory.class, cleanup = CleanupMode.ON_SUCCESS)
  Path folder;

  interface First {
    enum Tier {
      BASIC
    }

    interface Account extends Structure {
      String name();

      void name(String name);

      int balance();

      void balance(int balance);

      First.Tier tier();

      void tier(First.Tier tier);
    }

    interface Bank extends Structure {
      List<Account> accounts();
    }
  }

  /** Renames a type and a field, widens a field, and adds a field and a constant. */
  interface Second {
    enum Tier {
      GOLD,
      BASIC
    }

    @RenamedFrom("Account")
    interface Customer extends Structure {
      @RenamedFrom("name")
      String owner();

      long balance();

      void balance(long balance);

      Second.Tier tier();

      void tier(Second.Tier tier);

      int visits();

      void visits(int visits);
    }

    interface Bank extends Structure {
      List<Customer> accounts();
    }
  }

  /** Keeps cents, and has no tiers. */
  interface Third {
    @StoredName("Account")
    interface InCents extends Structure {
      String name();

      long balance();
    }

    interface Bank extends Structure {
      List<InCents> accounts();
    }
  }

  private static Map<String, Object> first(int i) {
    return Map.of(
        "Account.name: String", name(i), "Account.balance: int", i, "Account.tier: Tier", "BASIC");
  }

  private static Map<String, Object> second(int i, long balance, String tier, int visits) {
    return Map.of(
        "Customer.owner: String", name(i),
        "Customer.balance: long", balance,
        "Customer.tier: Tier", tier,
        "Customer.visits: int", visits);
  }

  private static Map<String, Object> third(int i) {
    return Map.of("Account.name: String", name(i), "Account.balance: long", i * 100L);
  }

  private static String name(int i) {
    return "the holder of the account number " + i;
  }

  private static Object all(IntFunction<Map<String, Object>> account) {
    return IntStream.range(0, ACCOUNTS).mapToObj(account).toList();
  }

  /** Reads types and values by the file's own schema. */
  private static Object describe(DynamicStructure bank) {
    List<Map<String, Object>> accounts = new ArrayList<>();
    for (Object element : (List<?>) bank.get("accounts")) {
      DynamicStructure account = (DynamicStructure) element;
      Map<String, Object> fields = new TreeMap<>();
      for (Field field : account.fields()) {
        fields.put(account.typeName() + "." + field, account.get(field.name()));
      }
      accounts.add(fields);
    }
    return accounts;
  }

  private static void toCents(Migration migration) {
    migration.convertField(
        "Account", "balance", Type.of("long"), euros -> ((Number) euros).longValue() * 100);
    migration.dropField("Account", "tier");
    migration.dropType("Tier");
  }

  private static Storage<Third.Bank> openInCents(Storage.Builder builder) {
    return builder.migration("cents", EvolutionPowerCutTest::toCents).open(Third.Bank.class);
  }

  private static Storage.Builder builder(PowerCuts<?> cuts, Durability durability) {
    return cuts.disks.builder(cuts.path, BUFFER_PAGES).durability(durability);
  }

  private static void createFirst(PowerCuts<?> cuts) {
    try (Storage<First.Bank> storage = builder(cuts, Durability.SYNC).open(First.Bank.class)) {
      storage.write(
          tx -> {
            for (int i = 0; i < ACCOUNTS; i++) {
              First.Account account = tx.create(First.Account.class);
              account.name(name(i));
              account.balance(i);
              account.tier(First.Tier.BASIC);
              tx.root().accounts().add(account);
            }
          });
    }
    cuts.cutsPerOperation = 16;
  }

  private PowerCuts<DynamicStructure> startWithFirst() {
    PowerCuts<DynamicStructure> cuts =
        new PowerCuts<>(folder, 1, 0, Storage.Builder::open, EvolutionPowerCutTest::describe);
    createFirst(cuts);
    cuts.require(all(EvolutionPowerCutTest::first));
    return cuts;
  }

  private static void acknowledge(
      PowerCuts<?> cuts, Storage<?> storage, Durability durability, Object contents) {
    if (durability == Durability.RELAXED) {
      cuts.cut();
      storage.sync();
    }
    cuts.require(contents);
    storage.check().orThrow();
    assertThat(cuts.states()).isGreaterThan(10);
  }

  @ParameterizedTest
  @EnumSource
  void evolutionIsAtomicAndSoIsTheUpgradeOfOldObjects(Durability durability) throws IOException {
    try (PowerCuts<DynamicStructure> cuts = startWithFirst()) {
      Object evolved = all(i -> second(i, i, "BASIC", 0));
      cuts.allow(evolved);
      try (Storage<Second.Bank> storage = builder(cuts, durability).open(Second.Bank.class)) {
        acknowledge(cuts, storage, durability, evolved);

        Object upgraded = all(i -> second(i, (long) i << 40, "GOLD", 1));
        cuts.allow(upgraded);
        storage.write(
            tx -> {
              for (Second.Customer customer : tx.root().accounts()) {
                customer.balance(customer.balance() << 40);
                customer.tier(Second.Tier.GOLD);
                customer.visits(1);
              }
            });
        acknowledge(cuts, storage, durability, upgraded);
      }
    }
  }

  @ParameterizedTest
  @EnumSource
  void anExplicitMigrationIsAtomic(Durability durability) throws IOException {
    try (PowerCuts<DynamicStructure> cuts = startWithFirst();
        Storage<DynamicStructure> storage = builder(cuts, durability).open()) {
      Object migrated = all(EvolutionPowerCutTest::third);
      cuts.allow(migrated);
      storage.migrate(EvolutionPowerCutTest::toCents);
      acknowledge(cuts, storage, durability, migrated);
    }
  }

  /** Each crash state is opened by the new program, whose migration must not run twice. */
  @ParameterizedTest
  @EnumSource
  void aNamedMigrationRunsExactlyOnce(Durability durability) throws IOException {
    try (PowerCuts<Third.Bank> cuts =
        new PowerCuts<>(
            folder,
            2,
            0,
            EvolutionPowerCutTest::openInCents,
            bank -> bank.accounts().stream().map(Third.InCents::balance).toList())) {
      createFirst(cuts);
      Object cents = IntStream.range(0, ACCOUNTS).mapToObj(i -> i * 100L).toList();
      cuts.require(cents);
      try (Storage<Third.Bank> storage = openInCents(builder(cuts, durability))) {
        acknowledge(cuts, storage, durability, cents);
      }
    }
  }
}
