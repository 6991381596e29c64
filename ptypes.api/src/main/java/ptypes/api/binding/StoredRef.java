package ptypes.api.binding;

import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import ptypes.api.ReadTransaction;
import ptypes.api.Ref;
import ptypes.api.Structure;
import ptypes.api.Type;
import ptypes.api.heap.Space;

/** An address, and the serial that tells whether the same object is still there. */
final class StoredRef<T extends Structure> implements Ref<T> {
  private final Serials storage;
  private final long address;
  private final long serial;
  private final @Nullable Class<?> javaType;

  StoredRef(StoredStructure structure) {
    this.storage = structure.shape.layout.bindings.serials;
    this.address = structure.address;
    this.serial = structure.serial;
    this.javaType = structure.shape.javaType;
  }

  @Override
  @SuppressWarnings("unchecked") // The object is opened through the interface that it had then.
  public Optional<T> resolve(ReadTransaction<?> transaction) {
    Objects.requireNonNull(transaction, "transaction");
    if (!(transaction instanceof Transaction<?> open) || !open.bindings.serials.equals(storage)) {
      throw new IllegalArgumentException(
          this + " is from another storage, or from an earlier opening of this one");
    }
    Space space = open.space;
    if (!space.isObject(address)
        || Headers.serial(space.getLong(address)) != serial
        || Verdict.condemns(space, address, serial)) {
      return Optional.empty();
    }
    space.noteRegained(address);
    Bindings bindings = javaType == null ? open.bindings.dynamic() : open.bindings;
    Type own = bindings.layoutAt(space, address).type();
    ReferenceCodec codec =
        javaType == null ? bindings.reference(own.name()) : bindings.requests().structure(javaType);
    return Optional.of((T) codec.decode(space, address));
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof StoredRef<?> that
        && storage.equals(that.storage)
        && address == that.address
        && serial == that.serial;
  }

  @Override
  public int hashCode() {
    return Long.hashCode(serial);
  }

  @Override
  public String toString() {
    return "Ref to " + (javaType == null ? "object" : javaType.getSimpleName()) + "#" + serial;
  }
}
