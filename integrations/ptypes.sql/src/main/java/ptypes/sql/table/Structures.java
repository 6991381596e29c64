package ptypes.sql.table;

import java.util.LinkedHashMap;
import java.util.SequencedMap;
import org.jspecify.annotations.Nullable;
import ptypes.api.DynamicStructure;

/**
 * The structures whose ids one statement has lately read. An index or a graph is asked with an
 * object, and a join has only its id. One that has been forgotten costs a scan, and no more.
 */
public final class Structures {
  private static final int REMEMBERED = 1024;

  private final SequencedMap<Long, DynamicStructure> byId = new LinkedHashMap<>();

  void remember(DynamicStructure structure) {
    byId.putLast(structure.id(), structure);
    if (byId.size() > REMEMBERED) {
      byId.pollFirstEntry();
    }
  }

  @Nullable DynamicStructure find(long id) {
    DynamicStructure structure = byId.get(id);
    if (structure != null) {
      byId.putLast(id, structure);
    }
    return structure;
  }
}
