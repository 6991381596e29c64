package ptypes.benchmarks.store.table;

/** A map from a name to a record of bytes. Each operation is a transaction of its own. */
public interface RecordTable extends Table<Table.TextSink> {
  int RECORD_BYTES = 1000;

  /** Copies a record to the heap. The next call may reuse the array. */
  byte[] read(String name) throws Exception;

  void update(String name, byte[] record) throws Exception;

  /** Copies every record to the heap, and returns the sum of the ints that they start with. */
  default long scan() throws Exception {
    throw new UnsupportedOperationException("It is in no row that scans records");
  }
}
