package ptypes.api.binding;

import ptypes.api.boot.StructureTools;

/** Where {@code Structures} enters the engine. */
public final class StoredStructures implements StructureTools {
  public static final StructureTools TOOLS = new StoredStructures();

  private StoredStructures() {}

  @Override
  public Object copyOut(Object structure, Class<?> record) {
    StoredStructure from = stored(structure);
    return from.shape.layout.bindings.requests().copyOut().copy(from, record);
  }

  @Override
  public void copyIn(Record record, Object structure) {
    StoredStructure into = stored(structure);
    into.memory.checkWritable();
    into.shape.layout.bindings.requests().copyIn().copy(record, into);
  }

  @Override
  public Object transactionOf(Object structure) {
    return Transaction.Writing.of(stored(structure));
  }

  private static StoredStructure stored(Object structure) {
    if (!(structure instanceof StoredStructure stored)) {
      throw new IllegalArgumentException("No transaction created " + structure);
    }
    stored.memory.checkReadable();
    return stored;
  }
}
