package ptypes.tests.threads;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.random.RandomGenerator;
import ptypes.api.Structure;
import ptypes.api.WriteTransaction;

/** Money moves, accounts are replaced and statements pile up, but the sum never changes. */
public interface Bank extends Structure {
  int ACCOUNTS = 500;
  long OPENING_BALANCE = 1000;

  /** Its other fields follow from its number and balance. */
  interface Account extends Structure {
    int number();

    void number(int number);

    long balance();

    void balance(long balance);

    String summary();

    void summary(String summary);

    /** Interned, and one of so many that each often becomes garbage and comes back. */
    String branch();

    void branch(String branch);

    /** Makes each account a cycle. */
    List<Account> holders();

    private void book(WriteTransaction<Bank> tx, long balance) {
      balance(balance);
      summary(summaryOf(number(), balance));
      branch(tx.intern(branchOf(balance)));
    }

    default long verify() {
      if (!summary().equals(summaryOf(number(), balance()))
          || !branch().equals(branchOf(balance()))
          || !holders().equals(List.of(this))) {
        throw new AssertionError("Account " + number() + " holds " + summary() + ", " + branch());
      }
      return balance();
    }

    private static String summaryOf(int number, long balance) {
      return (number + " has " + balance + ". ").repeat(1 + Math.floorMod(balance, 20));
    }

    private static String branchOf(long balance) {
      return "the branch for balances near " + balance / 2;
    }
  }

  long commits();

  void commits(long commits);

  Map<Integer, Account> accounts();

  /** Closed accounts that were brought back through a {@code Ref}, by their numbers. */
  NavigableMap<Integer, Account> archive();

  /** Each is filled with the low byte of its length. */
  List<byte[]> statements();

  static void found(WriteTransaction<Bank> tx) {
    for (int number = 0; number < ACCOUNTS; number++) {
      open(tx, number, OPENING_BALANCE);
    }
  }

  private static void open(WriteTransaction<Bank> tx, int number, long balance) {
    Account account = tx.create(Account.class);
    account.number(number);
    account.holders().add(account);
    account.book(tx, balance);
    tx.root().accounts().put(number, account);
  }

  static void transfer(WriteTransaction<Bank> tx, RandomGenerator random) {
    long amount = random.nextLong(500);
    for (long change : new long[] {-amount, amount}) {
      Account account = tx.root().accounts().get(random.nextInt(ACCOUNTS));
      account.book(tx, account.balance() + change);
    }
  }

  /** Moves an account's money to a new object, and returns the old one, which is garbage. */
  static Account reopen(WriteTransaction<Bank> tx, RandomGenerator random) {
    Account old = tx.root().accounts().remove(random.nextInt(ACCOUNTS));
    open(tx, old.number(), old.balance());
    return old;
  }

  /** Adds a statement, or now and then drops the older ones, which leaves gaps for a vacuum. */
  default void fileStatement(RandomGenerator random) {
    if (statements().size() > 90) {
      statements().subList(0, 40).clear();
    }
    byte[] statement = new byte[random.nextInt(1, 60_000)];
    Arrays.fill(statement, (byte) statement.length);
    statements().add(statement);
  }

  /** Reads everything, and returns the number of commits if all is as it must be. */
  default long verify() {
    long sum = accounts().values().stream().mapToLong(Account::verify).sum();
    if (sum != ACCOUNTS * OPENING_BALANCE || accounts().size() != ACCOUNTS) {
      throw new AssertionError(accounts().size() + " accounts hold " + sum);
    }
    archive()
        .forEach(
            (number, account) -> {
              account.verify();
              if (account.number() != number) {
                throw new AssertionError("Account " + account.number() + " is filed as " + number);
              }
            });
    for (byte[] statement : statements()) {
      byte[] expected = new byte[statement.length];
      Arrays.fill(expected, (byte) expected.length);
      if (!Arrays.equals(statement, expected)) {
        throw new AssertionError("A statement of " + statement.length + " bytes has changed");
      }
    }
    return commits();
  }
}
