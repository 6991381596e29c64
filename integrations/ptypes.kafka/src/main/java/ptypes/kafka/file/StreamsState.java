package ptypes.kafka.file;

import org.jspecify.annotations.Nullable;
import ptypes.api.Structure;
import ptypes.collections.Dict;
import ptypes.collections.PList;
import ptypes.collections.SortedDict;

/** The root of a store's file. The last commit is the blocks with the journal applied to them. */
public interface StreamsState extends Structure {
  /** Says how keys and values are to be read. */
  String layout();

  void layout(String layout);

  /** See {@link Blocks}. */
  SortedDict<byte[], byte[]> blocks();

  /** The greatest key of {@link #blocks}, if it has any. */
  byte @Nullable [] lastFence();

  void lastFence(byte @Nullable [] lastFence);

  /** The number of entries in the blocks. */
  long entries();

  void entries(long entries);

  /**
   * Encoded entries: committed writes that the blocks lack, or else the values that uncommitted
   * writes have replaced there.
   */
  PList<byte[]> journal();

  /** Whether there have been writes that were never committed, and cannot be taken back. */
  boolean tainted();

  void tainted(boolean tainted);

  Dict<String, Long> offsets();

  Dict<String, Long> position();

  long streamTime();

  void streamTime(long streamTime);

  long sequence();

  void sequence(long sequence);
}
