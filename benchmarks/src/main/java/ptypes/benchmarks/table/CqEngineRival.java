package ptypes.benchmarks.table;

import static com.googlecode.cqengine.query.QueryFactory.applyThresholds;
import static com.googlecode.cqengine.query.QueryFactory.ascending;
import static com.googlecode.cqengine.query.QueryFactory.attribute;
import static com.googlecode.cqengine.query.QueryFactory.equal;
import static com.googlecode.cqengine.query.QueryFactory.greaterThanOrEqualTo;
import static com.googlecode.cqengine.query.QueryFactory.lessThan;
import static com.googlecode.cqengine.query.QueryFactory.orderBy;
import static com.googlecode.cqengine.query.QueryFactory.queryOptions;
import static com.googlecode.cqengine.query.QueryFactory.threshold;

import com.googlecode.cqengine.ConcurrentIndexedCollection;
import com.googlecode.cqengine.IndexedCollection;
import com.googlecode.cqengine.attribute.Attribute;
import com.googlecode.cqengine.index.navigable.NavigableIndex;
import com.googlecode.cqengine.index.unique.UniqueIndex;
import com.googlecode.cqengine.query.option.EngineThresholds;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;

/** CQEngine on the Java heap, without transactions or a file. */
final class CqEngineRival implements Rival {
  /** A class, since a record would hash all its fields at each step. */
  private static final class Row {
    final String email;
    final long score;
    final long price;

    Row(String email, long score, long price) {
      this.email = email;
      this.score = score;
      this.price = price;
    }
  }

  private static final Attribute<Row, String> EMAIL =
      attribute(Row.class, String.class, "email", (Row row) -> row.email);
  private static final Attribute<Row, Long> SCORE =
      attribute(Row.class, Long.class, "score", (Row row) -> row.score);
  private static final Attribute<Row, Long> PRICE =
      attribute(Row.class, Long.class, "price", (Row row) -> row.price);

  private final IndexedCollection<Row> rows = new ConcurrentIndexedCollection<>();

  CqEngineRival() {
    rows.addIndex(UniqueIndex.onAttribute(EMAIL));
    rows.addIndex(NavigableIndex.onAttribute(SCORE));
  }

  @Override
  public void load(String[] emails, long[] scores, long[] prices) {
    for (int i = 0; i < emails.length; i++) {
      rows.add(new Row(emails[i], scores[i], prices[i]));
    }
  }

  private Row find(String email) {
    try (var found = rows.retrieve(equal(EMAIL, email))) {
      return found.uniqueResult();
    }
  }

  @Override
  public long lookUp(String[] emails) {
    return Arrays.stream(emails).mapToLong(email -> find(email).price).sum();
  }

  @Override
  public long page(long[] scores) {
    long sum = 0;
    for (long score : scores) {
      // Without the threshold it sorts the whole range.
      var byIndex =
          queryOptions(
              orderBy(ascending(SCORE)),
              applyThresholds(threshold(EngineThresholds.INDEX_ORDERING_SELECTIVITY, 1.0)));
      try (var found = rows.retrieve(greaterThanOrEqualTo(SCORE, score), byIndex)) {
        Iterator<Row> page = found.iterator();
        for (int i = 0; i < PAGE && page.hasNext(); i++) {
          sum += page.next().price;
        }
      }
    }
    return sum;
  }

  @Override
  public long countCheaperThan(long price) {
    try (var found = rows.retrieve(lessThan(PRICE, price))) {
      return found.size();
    }
  }

  @Override
  public void rescore(String[] emails, long[] scores) {
    for (int i = 0; i < emails.length; i++) {
      Row old = find(emails[i]);
      rows.update(List.of(old), List.of(new Row(old.email, scores[i], old.price)));
    }
  }

  @Override
  public void close() {}
}
