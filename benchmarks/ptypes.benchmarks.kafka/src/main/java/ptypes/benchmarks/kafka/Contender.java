package ptypes.benchmarks.kafka;

import org.apache.kafka.streams.state.BuiltInDslStoreSuppliers;
import org.apache.kafka.streams.state.DslStoreSuppliers;
import ptypes.kafka.PtypesStoreSuppliers;

/** The two stores, each as the DSL sets it up. */
enum Contender {
  PTYPES,
  ROCKSDB;

  DslStoreSuppliers suppliers() {
    return this == PTYPES ? new PtypesStoreSuppliers() : BuiltInDslStoreSuppliers.ROCKS_DB;
  }
}
