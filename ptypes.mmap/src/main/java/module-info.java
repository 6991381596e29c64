import org.jspecify.annotations.NullMarked;

/** The pager and allocator under a store, and Python's mmap. */
@NullMarked
module ptypes.mmap {
  requires static org.jspecify;
  requires ptypes.api;

  exports ptypes.mmap;

  provides ptypes.api.heap.HeapProvider with
      ptypes.mmap.heap.MappedHeapProvider;
}
