package ptypes.tests.format;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import ptypes.api.Structure;
import ptypes.api.WriteTransaction;
import ptypes.collections.SortedDict;

/**
 * A program for release 0.1.0 whose types have names that are built in since. That release wrote
 * {@code claimed.ptypes.gz} with {@link #fill}, and with its example plug-in for {@code Duration}.
 */
public interface Claimed extends Structure {
  enum Month {
    NIVOSE,
    THERMIDOR
  }

  enum Year {
    FRESHMAN,
    SENIOR
  }

  record Period(Month from, Month to) {}

  record Set(int games) {}

  interface Index extends Structure {
    Period period();

    void period(Period period);
  }

  interface Table extends Structure {
    List<Index> indexes();
  }

  Period SUMMER = new Period(Month.NIVOSE, Month.THERMIDOR);

  Table table();

  void table(Table table);

  Map<Year, Set> sets();

  Duration timeout();

  void timeout(Duration timeout);

  SortedDict<Duration, Period> periods();

  static void fill(WriteTransaction<Claimed> tx) {
    Claimed root = tx.root();
    root.table(tx.create(Table.class));
    root.table().indexes().add(tx.create(Index.class, index -> index.period(SUMMER)));
    root.sets().put(Year.SENIOR, new Set(6));
    root.timeout(Duration.ofMillis(-1500));
    for (int days = -200; days < 200; days++) {
      root.periods().put(Duration.ofDays(days), SUMMER);
    }
  }
}
