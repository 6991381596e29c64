package ptypes.mmap.region;

import java.lang.foreign.MemorySegment;

/** Memory that a map had when a view was made. It may be used only under the owner's monitor. */
public record View(Object owner, Region region, MemorySegment memory) {
  boolean isValid() {
    return memory.scope().isAlive();
  }

  String whyInvalid() {
    synchronized (owner) {
      return region.isClosed()
          ? "This is a view of " + region
          : "This view ended when " + region + " was resized; take a new one";
    }
  }
}
