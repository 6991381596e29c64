package ptypes.benchmarks.store.table;

import java.util.List;

/** A map from a name to a structure: an int, the age, and then twelve longs, little-endian. */
public interface AgentTable extends Table<Table.TextSink> {
  int NAME_LENGTH = 16;
  int AGENT_BYTES = 100;

  /** Begins a read transaction, if the contender has such a thing. */
  AgeReader reader() throws Exception;

  /** Returns the age in the bytes of an agent. */
  static int ageOf(byte[] agent) {
    return (agent[0] & 0xFF) | (agent[1] & 0xFF) << 8 | (agent[2] & 0xFF) << 16 | agent[3] << 24;
  }

  /** Reads in one transaction. */
  interface AgeReader extends AutoCloseable {
    int age(String name) throws Exception;

    /** Reads many ages, in one call if the contender has one for that. */
    default void ages(List<String> names, int[] ages) throws Exception {
      for (int i = 0; i < ages.length; i++) {
        ages[i] = age(names.get(i));
      }
    }

    @Override
    default void close() {}
  }
}
