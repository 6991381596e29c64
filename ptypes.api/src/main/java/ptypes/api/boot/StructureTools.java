package ptypes.api.boot;

/** What lies behind {@code Structures}, whose types this package cannot name. */
public interface StructureTools {
  Object copyOut(Object structure, Class<?> record);

  void copyIn(Record record, Object structure);

  /** Returns a {@code WriteTransaction}. */
  Object transactionOf(Object structure);
}
