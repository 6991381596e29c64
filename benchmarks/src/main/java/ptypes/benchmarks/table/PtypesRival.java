package ptypes.benchmarks.table;

import java.nio.file.Path;
import ptypes.api.Indexed;
import ptypes.api.Storage;
import ptypes.api.Structure;
import ptypes.api.Unique;
import ptypes.collections.Table;

/** A {@link Table}, in a store with default options. */
final class PtypesRival implements Rival {
  interface Row extends Structure {
    @Unique
    String email();

    void email(String email);

    @Indexed
    long score();

    void score(long score);

    long price();

    void price(long price);
  }

  interface Root extends Structure {
    Table<Row> rows();
  }

  private final Storage<Root> storage;

  PtypesRival(Path folder) {
    storage = Storage.open(folder.resolve("rows.ptypes"), Root.class);
  }

  @Override
  public void load(String[] emails, long[] scores, long[] prices) {
    storage.write(
        tx -> {
          Table<Row> rows = tx.root().rows();
          for (int i = 0; i < emails.length; i++) {
            int n = i;
            rows.create(
                row -> {
                  row.email(emails[n]);
                  row.score(scores[n]);
                  row.price(prices[n]);
                });
          }
        });
  }

  @Override
  public long lookUp(String[] emails) {
    return storage.read(
        tx -> {
          Table<Row> rows = tx.root().rows();
          long sum = 0;
          for (String email : emails) {
            sum += rows.where(Row::email).is(email).first().orElseThrow().price();
          }
          return sum;
        });
  }

  @Override
  public long page(long[] scores) {
    return storage.read(
        tx -> {
          Table<Row> rows = tx.root().rows();
          long sum = 0;
          for (long score : scores) {
            for (Row row :
                rows.where(Row::score).atLeast(score).orderBy(Row::score).limit(PAGE).toList()) {
              sum += row.price();
            }
          }
          return sum;
        });
  }

  @Override
  public long countCheaperThan(long price) {
    return storage.read(tx -> tx.root().rows().where(Row::price).lessThan(price).count());
  }

  @Override
  public void rescore(String[] emails, long[] scores) {
    storage.write(
        tx -> {
          Table<Row> rows = tx.root().rows();
          for (int i = 0; i < emails.length; i++) {
            rows.where(Row::email).is(emails[i]).first().orElseThrow().score(scores[i]);
          }
        });
  }

  @Override
  public void close() {
    storage.close();
  }
}
