package ptypes.cli.browse.grid;

import java.util.LinkedHashMap;
import java.util.SequencedMap;
import org.jspecify.annotations.Nullable;
import ptypes.api.DynamicStructure;
import ptypes.api.Ref;

/** The way back to the objects that were shown last. It holds no commit, and suits any thread. */
public final class Bookmarks {
  private static final int CAPACITY = 100_000;

  private final SequencedMap<Long, Ref<DynamicStructure>> refs = new LinkedHashMap<>();

  synchronized void put(long id, Ref<DynamicStructure> ref) {
    refs.putLast(id, ref);
    if (refs.size() > CAPACITY) {
      refs.pollFirstEntry();
    }
  }

  synchronized @Nullable Ref<DynamicStructure> get(long id) {
    return refs.get(id);
  }
}
