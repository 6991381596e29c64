package ptypes.benchmarks.store.plan;

import static ptypes.benchmarks.store.contender.Contender.LMDB;
import static ptypes.benchmarks.store.contender.Contender.PTYPES;
import static ptypes.benchmarks.store.contender.Contender.ROCKSDB;
import static ptypes.benchmarks.store.contender.Contender.SQLITE;
import static ptypes.benchmarks.store.plan.Unit.KIBIBYTES;
import static ptypes.benchmarks.store.plan.Unit.MEBIBYTES;
import static ptypes.benchmarks.store.plan.Unit.MICROSECONDS;
import static ptypes.benchmarks.store.plan.Unit.MILLISECONDS;
import static ptypes.benchmarks.store.plan.Unit.NANOSECONDS;
import static ptypes.benchmarks.store.table.Place.Commits.BULK;
import static ptypes.benchmarks.store.table.Place.Commits.RELAXED;
import static ptypes.benchmarks.store.table.Place.Commits.SYNC;

import java.util.List;
import ptypes.benchmarks.store.contender.Contender;
import ptypes.benchmarks.store.plan.Job.Serving;
import ptypes.benchmarks.store.server.Churn;
import ptypes.benchmarks.store.server.Clearing;
import ptypes.benchmarks.store.server.ColdGets;
import ptypes.benchmarks.store.server.ColdScan;
import ptypes.benchmarks.store.server.Committers;
import ptypes.benchmarks.store.server.FollowingGets;
import ptypes.benchmarks.store.server.Latencies;
import ptypes.benchmarks.store.server.OwnGets;
import ptypes.benchmarks.store.table.Place.Commits;

/** The rows whose names start with {@code server-}, and their targets. */
final class ServerPlan {
  private static final List<Contender> OURS = List.of(PTYPES);
  private static final List<Contender> ALL = List.of(PTYPES, LMDB, ROCKSDB, SQLITE);

  private final Plan plan;

  ServerPlan(Plan plan) {
    this.plan = plan;
  }

  /** The largest tables come last, so that the disk's work on them disturbs no other row. */
  void addRows() {
    sharedFlushes();
    following("sync", "flushed", SYNC);
    following("relaxed", "unflushed", RELAXED);
    churn("500k", "500,000", Input.VISITS);
    churn("5m", "5,000,000", Input.MANY_VISITS);
    clearing();
    coldReads();
    commitCost();
  }

  private void sharedFlushes() {
    Row one = timed("sync-1", "Flushed commit, 1 thread", MICROSECONDS, committers(1), ALL);
    Row many = timed("sync-64", "Flushed commit, 64 threads", MICROSECONDS, committers(64), ALL);
    plan.target(many.of(PTYPES), 8, one.of(PTYPES));
    plan.target(many.of(PTYPES), 1, many.of(ROCKSDB));
  }

  private static Serving committers(int threads) {
    return new Serving(Committers.class, Input.SERVED_NUMBERS, SYNC, threads);
  }

  private void following(String id, String adjective, Commits commits) {
    String beside = ", beside " + adjective + " commits";
    Serving inWriter = new Serving(OwnGets.class, Input.SERVED_NUMBERS, commits, 1);
    Serving elsewhere = new Serving(FollowingGets.class, Input.SERVED_NUMBERS, commits, 1);
    Row own =
        timed("get-" + id + "-own", "Get in the writer" + beside, NANOSECONDS, inWriter, OURS);
    Row follower =
        timed("get-" + id + "-follow", "Get elsewhere" + beside, NANOSECONDS, elsewhere, ALL);
    atMostTimes(follower, 1.5, own);
  }

  private void churn(String id, String count, Input input) {
    Serving job = new Serving(Churn.class, input, RELAXED, 1);
    String name = "churn-" + id;
    String title = "Churn of " + count + ": ";
    timed(name, title + "commit", MICROSECONDS, job, ALL);
    Row wait =
        row(
            name + "-wait",
            title + "longest wait",
            MILLISECONDS,
            job,
            Churn.WORST_WAIT_NANOS,
            OURS);
    row(name + "-used", title + "most in use", MEBIBYTES, job, Churn.PEAK_USED_BYTES, ALL);
    plan.target(new Target.Below(wait.of(PTYPES), 25));
  }

  private void clearing() {
    Serving job = new Serving(Clearing.class, Input.CLEARED_VISITS, RELAXED, 1);
    String title = "After a clear: ";
    timed("cleared", title + "commit", MICROSECONDS, job, ALL);
    Row used = row("cleared-used", title + "in use", MEBIBYTES, job, Clearing.USED_BYTES, ALL);
    row("cleared-file", title + "file size", MEBIBYTES, job, Clearing.FILE_BYTES, ALL);
    plan.target(new Target.Below(used.of(PTYPES), 1));
  }

  private void coldReads() {
    Serving gets = new Serving(ColdGets.class, Input.COLD_RECORDS, BULK, 1);
    timed("cold-get", "Cold get, 2 GB", MICROSECONDS, gets, ALL);
    Row read =
        row("cold-get-read", "Read by a cold get", KIBIBYTES, gets, ColdGets.READ_BYTES, ALL);
    plan.target(new Target.Below(read.of(PTYPES), 64));
    coldScan("cold-scan", "Cold scan, 2 GB", Input.COLD_RECORDS, ALL);
    coldScan("cold-scan-numbers", "Cold scan, 10 M numbers", Input.COLD_NUMBERS, OURS);
  }

  private void coldScan(String id, String title, Input input, List<Contender> contenders) {
    Serving job = new Serving(ColdScan.class, input, BULK, 1);
    row(id, title, MILLISECONDS, job, ColdScan.NANOS, contenders);
  }

  private void commitCost() {
    Serving light = new Serving(Committers.class, Input.LIGHT_NUMBERS, RELAXED, 1);
    Serving laden = new Serving(Committers.class, Input.LADEN_NUMBERS, RELAXED, 1);
    Row small = timed("commit-40mb", "Unflushed commit, 40 MB", MICROSECONDS, light, ALL);
    Row large = timed("commit-8gb", "Unflushed commit, 8 GB", MICROSECONDS, laden, ALL);
    row("commit-8gb-file", "The size of that store", MEBIBYTES, laden, Committers.FILE_BYTES, ALL);
    atMostTimes(large, 1.3, small);
  }

  /** Rounds the ratio up, so that the target is never the easier for it. */
  private void atMostTimes(Row row, double times, Row other) {
    plan.target(row.of(PTYPES), Math.ceil(100 / times) / 100, other.of(PTYPES));
  }

  private Row timed(String id, String title, Unit unit, Serving job, List<Contender> contenders) {
    return row(id, title, unit, job, Latencies.NANOS, contenders);
  }

  private Row row(
      String id, String title, Unit unit, Serving job, String metric, List<Contender> contenders) {
    return plan.row("server-" + id, title, unit, job, metric, contenders);
  }
}
