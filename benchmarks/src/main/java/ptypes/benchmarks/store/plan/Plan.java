package ptypes.benchmarks.store.plan;

import static ptypes.benchmarks.store.contender.Contender.CHRONICLE;
import static ptypes.benchmarks.store.contender.Contender.FASTUTIL;
import static ptypes.benchmarks.store.contender.Contender.H2;
import static ptypes.benchmarks.store.contender.Contender.LMDB;
import static ptypes.benchmarks.store.contender.Contender.LMDB_WRITEMAP;
import static ptypes.benchmarks.store.contender.Contender.MAPDB;
import static ptypes.benchmarks.store.contender.Contender.PTYPES;
import static ptypes.benchmarks.store.contender.Contender.PTYPES_SORTED;
import static ptypes.benchmarks.store.contender.Contender.RAW;
import static ptypes.benchmarks.store.contender.Contender.ROCKSDB;
import static ptypes.benchmarks.store.contender.Contender.SQLITE;
import static ptypes.benchmarks.store.plan.Unit.BYTES;
import static ptypes.benchmarks.store.plan.Unit.MEBIBYTES;
import static ptypes.benchmarks.store.plan.Unit.MICROSECONDS;
import static ptypes.benchmarks.store.plan.Unit.MILLISECONDS;
import static ptypes.benchmarks.store.plan.Unit.NANOSECONDS;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import ptypes.benchmarks.store.child.FirstGet;
import ptypes.benchmarks.store.child.Load;
import ptypes.benchmarks.store.child.SmallHeap;
import ptypes.benchmarks.store.contender.Contender;
import ptypes.benchmarks.store.plan.Job.Steady;
import ptypes.benchmarks.store.steady.AgentReads;
import ptypes.benchmarks.store.steady.FieldReads;
import ptypes.benchmarks.store.steady.NumberReads;
import ptypes.benchmarks.store.steady.RawFlush;
import ptypes.benchmarks.store.steady.Updates;
import ptypes.benchmarks.store.steady.Ycsb;
import ptypes.benchmarks.store.table.Place.Commits;

/** Every row, in the order in which they run, and every target. */
public final class Plan {
  private static final List<Contender> OURS = List.of(PTYPES);
  private static final List<Contender> STORES =
      List.of(PTYPES, LMDB, CHRONICLE, H2, MAPDB, ROCKSDB, SQLITE);

  private final List<Row> rows = new ArrayList<>();
  private final List<Target> targets = new ArrayList<>();

  public Plan() {
    gets();
    scans();
    loads();
    opens();
    // After all that reads the numbers, since these change their values.
    commits();
    ycsb();
    smallHeap();
    largeStore();
    new ServerPlan(this).addRows();
  }

  public List<Row> rows() {
    return List.copyOf(rows);
  }

  public List<Target> targets() {
    return List.copyOf(targets);
  }

  private void gets() {
    Steady byLong = Steady.of(NumberReads.class, "get", Input.NUMBERS);
    Steady byName = Steady.of(AgentReads.class, "get", Input.AGENTS);
    Steady alone = Steady.of(NumberReads.class, "getAlone", Input.NUMBERS);
    Steady inHand = Steady.of(FieldReads.class, "read", Input.AGENTS);

    Row getLong =
        time(
            "get-long",
            "Get, long → long",
            NANOSECONDS,
            byLong,
            storesAnd(PTYPES_SORTED, FASTUTIL));
    Row crowdedLong =
        time(
            "crowded-long",
            "Get, long → long, many types",
            NANOSECONDS,
            byLong.inCrowd(),
            List.of(PTYPES, PTYPES_SORTED));
    for (Row row : List.of(getLong, crowdedLong)) {
      target(row.of(PTYPES), 5, getLong.of(LMDB));
      target(row.of(PTYPES), 2, getLong.of(CHRONICLE));
      target(row.of(PTYPES_SORTED), 1, getLong.of(LMDB));
    }

    Row getField =
        time("get-field", "Get, String → structure", NANOSECONDS, byName, storesAnd(FASTUTIL));
    Row crowdedField =
        time(
            "crowded-field",
            "Get, String → structure, many types",
            NANOSECONDS,
            byName.inCrowd(),
            OURS);
    for (Row row : List.of(getField, crowdedField)) {
      target(row.of(PTYPES), 2.2, getField.of(LMDB));
      target(row.of(PTYPES), 1, getField.of(CHRONICLE));
    }

    Steady together = Steady.of(AgentReads.class, "getAll", Input.AGENTS);
    Row getAll = time("get-all", "The same, 100 keys at a call", NANOSECONDS, together, OURS);
    target(getAll.of(PTYPES), 3.5, getField.of(LMDB));
    time(
        "get-hot",
        "The same, one by one on 256 hot keys",
        NANOSECONDS,
        Steady.of(AgentReads.class, "getHot", Input.AGENTS),
        List.of(PTYPES, LMDB, CHRONICLE, FASTUTIL));

    Row getTx =
        time(
            "get-tx",
            "Get in its own transaction",
            NANOSECONDS,
            alone,
            List.of(PTYPES, LMDB, SQLITE));
    Row crowdedTx =
        time(
            "crowded-tx",
            "Get in its own transaction, many types",
            NANOSECONDS,
            alone.inCrowd(),
            OURS);
    target(getTx.of(PTYPES), 3, getTx.of(LMDB));
    target(crowdedTx.of(PTYPES), 3, getTx.of(LMDB));

    Row twoReaders =
        time(
            "two-readers",
            "Get, two threads together",
            NANOSECONDS,
            byLong.inThreads(2),
            List.of(PTYPES, LMDB, CHRONICLE));
    target(twoReaders.of(PTYPES), 1.8, getLong.of(PTYPES));

    time("field", "Primitive field read", NANOSECONDS, inHand, OURS);
    allocatesNothing("alloc-field", "Allocated by a field read", inHand);
    allocatesNothing("alloc-get-long", "Allocated by a get, long → long", byLong);
    allocatesNothing("alloc-crowded-long", "The same, many types", byLong.inCrowd());
    row(
        "alloc-get-field",
        "Allocated by a get, String → structure",
        BYTES,
        byName,
        Steady.ALLOCATED,
        OURS);
  }

  private void allocatesNothing(String id, String title, Steady job) {
    // Not zero, since JMH's own few objects are shared out among the operations.
    target(new Target.Below(row(id, title, BYTES, job, Steady.ALLOCATED, OURS).of(PTYPES), 0.01));
  }

  private void scans() {
    Steady all = Steady.of(NumberReads.class, "scan", Input.NUMBERS);
    Row scan = time("scan", "Full scan", MILLISECONDS, all, storesAnd(PTYPES_SORTED, FASTUTIL));
    target(scan.of(PTYPES), 1.5, scan.of(LMDB));

    Steady some = Steady.of(NumberReads.class, "range", Input.NUMBERS);
    Row range =
        time(
            "range",
            "Range scan of 100",
            MICROSECONDS,
            some,
            List.of(PTYPES_SORTED, LMDB, H2, MAPDB, ROCKSDB, SQLITE));
    target(range.of(PTYPES_SORTED), 1, range.of(LMDB));
  }

  private void loads() {
    Job job = new Job.Loading(Load.class, Input.NUMBERS, "2g");
    Row load =
        row(
            "load",
            "Load, one flushed commit",
            MILLISECONDS,
            job,
            Load.NANOS,
            storesAnd(PTYPES_SORTED, LMDB_WRITEMAP, FASTUTIL));
    Row size = row("size", "File size", MEBIBYTES, job, Load.BYTES, storesAnd(PTYPES_SORTED));
    target(load.of(PTYPES), 2, load.of(LMDB));
    target(size.of(PTYPES), 1, size.of(LMDB));
  }

  private void opens() {
    Row open = opening("open", "Open and first get", Input.NUMBERS, STORES);
    target(open.of(PTYPES), 3, open.of(LMDB));
  }

  private void commits() {
    Steady update = Steady.of(Updates.class, "commit", Input.NUMBERS);
    Row raw =
        time(
            "raw-flush",
            "Write and flush 4 KiB",
            MICROSECONDS,
            Steady.of(RawFlush.class, "flush", Input.NUMBERS),
            List.of(RAW));
    Row sync =
        time(
            "commit-sync",
            "One update a commit, flushed",
            MICROSECONDS,
            update.committing(Commits.SYNC),
            List.of(PTYPES, LMDB, LMDB_WRITEMAP, H2, MAPDB, ROCKSDB, SQLITE));
    target(sync.of(PTYPES), 1.4, sync.of(LMDB));
    target(sync.of(PTYPES), 0.7, raw.of(RAW));

    Row relaxed =
        time(
            "commit-relaxed",
            "One update a commit, not flushed",
            MICROSECONDS,
            update.committing(Commits.RELAXED),
            List.of(PTYPES, LMDB, LMDB_WRITEMAP, H2, ROCKSDB, SQLITE));
    target(relaxed.of(PTYPES), 2, relaxed.of(LMDB));
    target(relaxed.of(PTYPES), 1, relaxed.of(ROCKSDB));
  }

  private void ycsb() {
    // C comes first, while the table is as it was loaded.
    time("ycsb-c", "YCSB C, reads only", MICROSECONDS, workload("workloadC"), STORES);
    Row few = time("ycsb-b", "YCSB B, 5% updates", MICROSECONDS, workload("workloadB"), STORES);
    Row many = time("ycsb-a", "YCSB A, 50% updates", MICROSECONDS, workload("workloadA"), STORES);
    for (Row row : List.of(few, many)) {
      target(row.of(PTYPES), 1.5, row.of(LMDB));
      target(row.of(PTYPES), 1, row.of(ROCKSDB));
    }
  }

  private static Steady workload(String method) {
    return Steady.of(Ycsb.class, method, Input.RECORDS).committing(Commits.RELAXED);
  }

  private void smallHeap() {
    Job job = new Job.Loading(SmallHeap.class, Input.MANY_NUMBERS, "256m");
    List<Contender> offHeap = List.of(PTYPES, LMDB, CHRONICLE);
    row("10m-put", "10 M entries: put", NANOSECONDS, job, SmallHeap.PUT_NANOS, offHeap);
    row("10m-get", "10 M entries: get", NANOSECONDS, job, SmallHeap.GET_NANOS, offHeap);
    Row worst =
        row(
            "10m-worst",
            "10 M entries: worst put",
            MILLISECONDS,
            job,
            SmallHeap.WORST_PUT_NANOS,
            offHeap);
    target(new Target.Below(worst.of(PTYPES), 10));
    row(
        "10m-memory",
        "10 M entries: peak resident",
        MEBIBYTES,
        job,
        SmallHeap.RESIDENT_BYTES,
        offHeap);
  }

  /** Comes late, so that the disk's work on 5 GB disturbs no row that JMH runs. */
  private void largeStore() {
    Row small = opening("open-1mb", "Open and first get, 1 MB", Input.FEW_RECORDS, OURS);
    Row large = opening("open-5gb", "Open and first get, 5 GB", Input.MANY_RECORDS, OURS);
    // "The same", with a tenth allowed for noise.
    target(large.of(PTYPES), 0.9, small.of(PTYPES));
  }

  private static List<Contender> storesAnd(Contender... more) {
    return Stream.concat(STORES.stream(), Stream.of(more)).sorted().toList();
  }

  private Row opening(String id, String title, Input input, List<Contender> contenders) {
    return row(id, title, MILLISECONDS, new Job.Opening(input), FirstGet.NANOS, contenders);
  }

  private Row time(String id, String title, Unit unit, Steady job, List<Contender> contenders) {
    return row(id, title, unit, job, Steady.NANOS, contenders);
  }

  Row row(String id, String title, Unit unit, Job job, String metric, List<Contender> contenders) {
    Row row = new Row(id, title, unit, job, metric, contenders);
    rows.add(row);
    return row;
  }

  void target(Row.Cell ours, double ratio, Row.Cell other) {
    target(new Target.Ratio(ours, other, ratio));
  }

  void target(Target target) {
    targets.add(target);
  }
}
