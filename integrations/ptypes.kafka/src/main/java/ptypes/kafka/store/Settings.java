package ptypes.kafka.store;

import java.nio.file.Path;
import java.util.Map;
import org.apache.kafka.common.config.ConfigDef;
import org.apache.kafka.streams.StreamsConfig;
import org.apache.kafka.streams.processor.StateStoreContext;
import org.apache.kafka.streams.processor.internals.InternalProcessorContext;
import ptypes.kafka.file.StateFile;

/**
 * What Kafka's context says about one store.
 *
 * @param isLogged whether a changelog can rebuild it
 * @param logsPosition whether the changelog's records carry positions
 */
record Settings(
    Path path,
    long bufferLimit,
    boolean isLogged,
    boolean isExactlyOnce,
    boolean isTransactional,
    boolean logsPosition) {

  private static final String BUFFER_BYTES = "ptypes.buffer.bytes";
  private static final long DEFAULT_BUFFER_BYTES = 64 << 20;

  static Settings of(String name, StateStoreContext context) {
    Map<String, Object> configs = context.appConfigs();
    Object given = configs.getOrDefault(BUFFER_BYTES, DEFAULT_BUFFER_BYTES);
    long bufferLimit = (Long) ConfigDef.parseType(BUFFER_BYTES, given, ConfigDef.Type.LONG);
    ConfigDef.Range.between(1, StateFile.MAX_BUFFER).ensureValid(BUFFER_BYTES, bufferLimit);
    return new Settings(
        // Kafka deletes any *.lock that lies in the task's folder itself.
        context.stateDir().toPath().resolve("ptypes").resolve(name + ".ptypes"),
        bufferLimit,
        context instanceof InternalProcessorContext<?, ?> task && task.changelogFor(name) != null,
        StreamsConfig.EXACTLY_ONCE_V2.equals(
            configs.get(StreamsConfig.PROCESSING_GUARANTEE_CONFIG)),
        isSet(configs, StreamsConfig.TRANSACTIONAL_STATE_STORES_CONFIG),
        isSet(configs, StreamsConfig.InternalConfig.IQ_CONSISTENCY_OFFSET_VECTOR_ENABLED));
  }

  private static boolean isSet(Map<String, Object> configs, String key) {
    return StreamsConfig.InternalConfig.getBoolean(configs, key, false);
  }

  StateFile.Options options(String layout) {
    // Exactly-once commits no other store while it runs. The undo would grow for ever, and the last
    // commit get older than the deletions that the changelog keeps.
    boolean undoes = isTransactional || !isExactlyOnce;
    return new StateFile.Options(layout, bufferLimit, undoes, isTransactional);
  }
}
