package ptypes.collections.adjacency;

import java.util.HashMap;
import java.util.Map;
import ptypes.api.spi.Memory;
import ptypes.collections.tree.Cursor;
import ptypes.collections.tree.Tree;

/** Verifies that the trees of a graph are sound and tell one story. */
final class GraphCheck {
  private final Tables tables;
  private final Memory memory;

  GraphCheck(Tables tables) {
    this.tables = tables;
    this.memory = tables.memory;
  }

  void run() {
    checkRegistry(tables.nodes);
    checkRegistry(tables.types);
    tables.out.check(true);
    tables.in.check(true);
    require(tables.out.size() == tables.in.size(), "has edges at one of their ends only");
    Map<Long, Long> edgesByType = checkEdges();
    require(edgesByType.size() == tables.types.byId.size(), "has a type without edges");
    edgesByType.forEach(
        (type, edges) -> {
          long counted = memory.getLong(tables.types.byId.plainBytes(tables.types.entry(type)));
          require(counted == edges, "miscounts the edges of a type");
        });
  }

  private void checkRegistry(Registry registry) {
    registry.byId.check(true);
    registry.byHash.check(false);
    require(registry.byId.size() == registry.byHash.size(), "has more ids than hashes, or fewer");
    Cursor<Long> cursor = registry.byId.at(0);
    for (long entry = cursor.next(); entry != Tree.NONE; entry = cursor.next()) {
      long id = registry.byId.key(entry);
      checkId(id);
      Object value = registry.codec.verbatim(memory, registry.byId.valueSlot(entry));
      require(registry.find(value) == id, "cannot find its own node or type");
    }
  }

  private Map<Long, Long> checkEdges() {
    Map<Long, Long> edgesByType = new HashMap<>();
    Cursor<EdgeKey> cursor = tables.out.at(0);
    for (long entry = cursor.next(); entry != Tree.NONE; entry = cursor.next()) {
      EdgeKey key = tables.out.key(entry);
      checkId(key.edge());
      long to = tables.farNode(tables.out, entry);
      tables.nodes.entry(key.node());
      tables.nodes.entry(to);
      long twin = tables.in.find(key.at(to));
      if (twin == Tree.NONE || tables.farNode(tables.in, twin) != key.node()) {
        throw tables.halfFiled(key);
      }
      edgesByType.merge(key.type(), 1L, Long::sum);
    }
    return edgesByType;
  }

  private void checkId(long id) {
    require(id > 0 && id <= tables.lastId(), "has an id that it never gave out");
  }

  private void require(boolean holds, String otherwise) {
    if (!holds) {
      throw memory.corrupt(tables.state, "a graph " + otherwise);
    }
  }
}
