package ptypes.api.engine;

import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SequencedCollection;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import ptypes.api.DynamicStructure;
import ptypes.api.Type;
import ptypes.api.binding.Bindings;
import ptypes.api.binding.Transaction;
import ptypes.api.catalog.Layout;
import ptypes.api.heap.Space;
import ptypes.api.spi.Container;
import ptypes.api.trace.Census;

/** Sees to it that what shared a container before a migration's conversions shares one after. */
final class Sharing {
  /** The containers that have been held in more than one place, by address. */
  private final Set<Long> shared = new HashSet<>();

  /** What each of them has been converted to, by the first conversion that met it. */
  private final Map<Long, Long> successors = new HashMap<>();

  /** After a collection the addresses may be those of other objects. */
  void forget() {
    shared.clear();
    successors.clear();
  }

  /** Returns what sets one field of an object to the conversion of another. */
  Consumer<DynamicStructure> converter(
      Transaction<?> transaction,
      String owner,
      String from,
      String to,
      UnaryOperator<@Nullable Object> conversion) {
    Bindings bindings = transaction.bindings();
    if (!holdsContainer(bindings, owner, from) || !holdsContainer(bindings, owner, to)) {
      return object -> object.set(to, conversion.apply(object.get(from)));
    }
    shared.addAll(Census.sharedContainers(transaction.space(), bindings));
    Map<Long, Object> converted = new HashMap<>();
    return object -> {
      Object old = Objects.requireNonNull(object.get(from));
      Object result = converted.get(addressOf(old));
      if (result == null) {
        object.set(to, conversion.apply(old));
        result = reshare(transaction, old, Objects.requireNonNull(object.get(to)));
      }
      if (shared.contains(addressOf(old))) {
        converted.put(addressOf(old), result);
      }
      replace(object.get(to), result, container -> object.set(to, container));
    };
  }

  private static boolean holdsContainer(Bindings bindings, String owner, String field) {
    return bindings.isContainer(
        Objects.requireNonNull(bindings.schema().field(owner, field)).type());
  }

  private static long addressOf(Object container) {
    return ((Container) container).state() - Layout.HEADER_SIZE;
  }

  private static void replace(@Nullable Object present, Object wanted, Consumer<Object> setter) {
    if (present == null || addressOf(present) != addressOf(wanted)) {
      setter.accept(wanted);
    }
  }

  /**
   * Returns the container that takes the place of {@code old}. Another field, or another element,
   * may have been converted from it already, but is joined only if it came out the same.
   */
  private Object reshare(Transaction<?> transaction, Object old, Object result) {
    // A result that is shared already is one that the conversion chose, not a copy.
    if (shared.isEmpty() || shared.contains(addressOf(result))) {
      return result;
    }
    Long earlier = successors.get(addressOf(old));
    if (earlier != null) {
      Bindings bindings = transaction.bindings();
      Space space = transaction.space();
      Type type = bindings.typeAt(space, addressOf(result));
      if (type.equals(bindings.typeAt(space, earlier))
          && haveSameContents(bindings.objectAt(space, earlier), result)) {
        return bindings.objectAt(space, earlier);
      }
    } else if (shared.contains(addressOf(old))) {
      successors.put(addressOf(old), addressOf(result));
    }
    reshareElements(transaction, old, result);
    return result;
  }

  /** A sorted list is equal only to itself. */
  private static boolean haveSameContents(Object one, Object other) {
    return one.equals(other)
        || (one instanceof SequencedCollection<?> left
            && other instanceof SequencedCollection<?> right
            && Arrays.deepEquals(left.toArray(), right.toArray()));
  }

  /** Takes an inner container for the conversion of the one at the same index or key. */
  @SuppressWarnings("unchecked") // Each element is replaced by one of its own stored type.
  private void reshareElements(Transaction<?> transaction, Object old, Object result) {
    if (old instanceof List<?> before && result instanceof List<?> after) {
      for (int i = 0; before.size() == after.size() && i < after.size(); i++) {
        int index = i;
        if (!(before.get(i) instanceof Container one && after.get(i) instanceof Container other)) {
          return;
        }
        replace(other, reshare(transaction, one, other), c -> ((List<Object>) after).set(index, c));
      }
    } else if (old instanceof Map<?, ?> before && result instanceof Map<?, ?> after) {
      for (Map.Entry<?, Object> entry : ((Map<?, Object>) after).entrySet()) {
        if (!(entry.getValue() instanceof Container other)) {
          return;
        }
        if (before.get(entry.getKey()) instanceof Container one) {
          replace(other, reshare(transaction, one, other), entry::setValue);
        }
      }
    }
  }
}
