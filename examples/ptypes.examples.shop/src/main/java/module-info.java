import org.jspecify.annotations.NullMarked;

/** The order service that the tutorial builds. */
@NullMarked
module ptypes.examples.shop {
  requires static org.jspecify;
  requires jdk.httpserver;
  requires ptypes.collections;
  requires ptypes.jackson;
  requires ptypes.mmap;

  // Lets ptypes implement, and Jackson read, types that are not public.
  opens ptypes.examples.shop to
      ptypes.api,
      tools.jackson.databind;
}
