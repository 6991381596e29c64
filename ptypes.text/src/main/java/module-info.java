import org.jspecify.annotations.NullMarked;

/** Python's string and textwrap. */
@NullMarked
module ptypes.text {
  requires static org.jspecify;
}
