import org.jspecify.annotations.NullMarked;

/** Python's pkgutil for modules, jars and services. */
@NullMarked
module ptypes.pkgutil {
  requires static org.jspecify;

  exports ptypes.pkgutil;
}
