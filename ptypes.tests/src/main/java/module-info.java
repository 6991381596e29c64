import org.jspecify.annotations.NullMarked;

/** Tests from the outside: built jars, child JVMs, plug-ins and jlink. */
@NullMarked
module ptypes.tests {
  requires static org.jspecify;
}
