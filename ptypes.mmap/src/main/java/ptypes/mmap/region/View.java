package ptypes.mmap;

import java.lang.foreign.MemorySegment;

/** Memory that a map had when a view was made. It may be used only under the owner's monitor. */
record View(MappedFile owner, MemorySegment memory) {
  boolean isValid() {
    return memory.scope().isAlive();
  }

  String whyInvalid() {
    return owner.isClosed()
        ? "This is a view of " + owner
        : "This view ended when " + owner + " was resized; take a new one";
  }
}
