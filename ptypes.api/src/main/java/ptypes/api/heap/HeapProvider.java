package ptypes.api.heap;

import java.nio.file.Path;
import java.util.function.BiConsumer;

/** The service that keeps heaps in files. */
public interface HeapProvider {
  /** Opens a heap, or creates an empty one if the options allow. */
  Heap open(Path path, HeapOptions options);

  /**
   * Returns a provider that flushes neither this file nor its folder, but copies made elsewhere.
   */
  default HeapProvider neverFlushing(Path store) {
    return this;
  }

  /**
   * Replaces a heap that nobody has open with a new one, in one step.
   *
   * @param copy is given the old heap to read and the new, empty one to fill
   */
  void rewrite(Path path, HeapOptions options, BiConsumer<Space, Space> copy);
}
