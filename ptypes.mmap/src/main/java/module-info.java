import org.jspecify.annotations.NullMarked;

/** The pager and allocator under a store, and Python's mmap. */
@NullMarked
module ptypes.mmap {
  requires static org.jspecify;

  exports ptypes.mmap;
}
