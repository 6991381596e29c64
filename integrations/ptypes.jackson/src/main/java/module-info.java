import org.jspecify.annotations.NullMarked;

/** Structures as JSON, with Jackson 3. */
@NullMarked
module ptypes.jackson {
  requires static org.jspecify;
  requires transitive ptypes.api;
  requires transitive tools.jackson.databind;
  requires ptypes.collections;

  exports ptypes.jackson;

  provides tools.jackson.databind.JacksonModule with
      ptypes.jackson.PtypesModule;
}
