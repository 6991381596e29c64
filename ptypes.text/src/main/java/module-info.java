import org.jspecify.annotations.NullMarked;

/** Python's string methods, {@code %} formatting, templates and text wrapping. */
@NullMarked
module ptypes.text {
  requires static org.jspecify;

  exports ptypes.text;
}
