import org.jspecify.annotations.NullMarked;

/** Programs to read and to run with {@code examples/run}. */
@NullMarked
module ptypes.examples {
  requires static org.jspecify;
  requires ptypes.collections;
  requires ptypes.mmap;

  // Lets ptypes implement structures that are not public.
  opens ptypes.examples to
      ptypes.api;
}
