package ptypes.cli.load;

import java.util.List;
import ptypes.api.Type;

/**
 * What an import did to one collection.
 *
 * @param rows how many rows it took
 * @param added how many elements are new
 * @param updated how many that were there have been written over
 * @param first the elements of its first rows, which last until the store's types change again
 */
public record Result(
    String path, Type type, long rows, long added, long updated, List<Object> first) {}
