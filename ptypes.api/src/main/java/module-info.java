import org.jspecify.annotations.NullMarked;

/** Storage, transactions, schemas and the SPI. */
@NullMarked
module ptypes.api {
  requires static org.jspecify;
}
