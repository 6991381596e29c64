package ptypes.tests.crash;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Optional;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import ptypes.api.Durability;
import ptypes.api.Id;
import ptypes.api.Index;
import ptypes.api.Indexed;
import ptypes.api.OnDelete;
import ptypes.api.Storage;
import ptypes.api.Structure;
import ptypes.api.Unique;
import ptypes.collections.Table;

/** After a power cut at any moment, rows and indexes are those of one commit. */
class TablePowerCutTest {
  interface Account extends Structure {
    @Id
    long id();

    @Unique
    String name();

    void name(String name);

    @Indexed(onDelete = OnDelete.CASCADE)
    Account sponsor();

    void sponsor(Account sponsor);

    long balance();

    void balance(long balance);
  }

  interface Bank extends Structure {
    Table<Account> accounts();
  }

  /** Reads the rows in the order of each index, and the indexes that the file has. */
  private static Object contents(Bank bank) {
    Table<Account> all = bank.accounts();
    return Stream.of(
                all,
                all.orderBy(Account::name),
                all.orderBy(Account::balance),
                all.where(Account::sponsor).isNotNull())
            .map(rows -> rows.stream().map(it -> it.id() + it.name() + it.balance()).toList())
            .toList()
        + " "
        + all.indexes();
  }

  private static void change(Table<Account> accounts, Random random) {
    for (int left = random.nextInt(3) == 0 ? 150 : 3; left > 0; left--) {
      String name = "the account named " + random.nextInt(400);
      Optional<Account> taken = accounts.where(Account::name).is(name).first();
      Account other = accounts.skip(random.nextInt(accounts.size() + 1)).first().orElse(null);
      if (taken.isPresent() && random.nextBoolean()) {
        accounts.remove(taken.get());
      } else if (taken.isPresent()) {
        taken.get().balance(random.nextInt(100));
      } else if (other != null && random.nextInt(4) == 0) {
        other.name(name);
      } else {
        accounts.create(
            it -> {
              it.name(name);
              it.sponsor(random.nextInt(4) == 0 ? other : null);
            });
      }
    }
  }

  @ParameterizedTest
  @EnumSource
  void changesAndIndexBuildsSurvive(Durability durability, @TempDir Path folder)
      throws IOException {
    Random random = new Random(3);
    try (PowerCuts<Bank> cuts =
        new PowerCuts<>(
            folder, 3, 1, builder -> builder.open(Bank.class), TablePowerCutTest::contents)) {
      cuts.allow(
          "[[], [], [], []] [id index Account(id), unique index Account(name), index Account(sponsor) on delete cascade]");
      try (Storage<Bank> storage =
          cuts.disks.builder(cuts.path, 6).durability(durability).open(Bank.class)) {
        for (int step = 1; step <= 16; step++) {
          if (step % 4 == 0) {
            toggleIndex(storage, cuts, step % 8 != 0);
          } else {
            storage.write(
                tx -> {
                  change(tx.root().accounts(), random);
                  cuts.allow(contents(tx.root()));
                });
          }
          if (durability == Durability.SYNC) {
            cuts.require(cuts.contentsOf(storage));
          } else {
            cuts.cut();
          }
        }
        assertThat(storage.<Integer, RuntimeException>read(tx -> tx.root().accounts().size()))
            .isGreaterThan(100);
      }
    }
  }

  private static void toggleIndex(Storage<Bank> storage, PowerCuts<Bank> cuts, boolean add) {
    String before = (String) cuts.contentsOf(storage);
    String index = ", index Account(balance)";
    cuts.allow(add ? before.replaceFirst("]$", index + "]") : before.replace(index, ""));
    storage.migrate(
        add
            ? m -> m.addIndex(Index.of("Account", "balance"))
            : m -> m.dropIndex("Account", "balance"));
  }
}
