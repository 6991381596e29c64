package ptypes.api.binding;

import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import ptypes.api.StorageException;
import ptypes.api.Type;
import ptypes.api.binding.StructureLayout.Slot;
import ptypes.api.rows.RowType.Reading;
import ptypes.api.scan.JavaStructure;
import ptypes.api.spi.Memory;

/**
 * Finds out which field a function reads, by calling it on a stand-in for a row. It does so with
 * each kind of sample in the fields, and each time the function must hand the value back as it is.
 * So one that computes is refused, and not taken for the field that it computes from.
 */
final class Recorder {
  private final Memory memory;
  private final Bindings bindings;

  private final Samples.Kind samples;

  private final List<String> fields = new ArrayList<>();
  private @Nullable Object last;

  private Recorder(Memory memory, Bindings bindings, Samples.Kind samples) {
    this.memory = memory;
    this.bindings = bindings;
    this.samples = samples;
  }

  static Reading record(
      Memory memory, Bindings bindings, ReferenceCodec rows, Function<?, ?> getter) {
    memory.checkReadable();
    try {
      Reading reading = new Recorder(memory, bindings, Samples.Kind.USUAL).call(getter, rows);
      for (Samples.Kind samples : List.of(Samples.Kind.OPPOSITE, Samples.Kind.LAST)) {
        Reading again = new Recorder(memory, bindings, samples).call(getter, rows);
        // Not the record's equals, which takes a new JVM long to link.
        if (!reading.fields().equals(again.fields())
            || reading.isOptional() != again.isOptional()) {
          throw new UnsupportedOperationException("it reads now one field and now another");
        }
      }
      return reading;
    } catch (StorageException e) {
      throw e; // The store's trouble, and not the function's.
    } catch (RuntimeException e) {
      throw new IllegalArgumentException(
          "The function does not just read a field of %s, as a getter or a chain of getters through references does: %s. For anything else use filter, matches or a stream"
              .formatted(rows.type(), e.getMessage()),
          e);
    }
  }

  /** Returns whether all instances of a function's class read the same field. */
  static boolean hasNoState(Class<?> function) {
    return function.getSuperclass() == Object.class
        && Arrays.stream(function.getDeclaredFields())
            .allMatch(field -> Modifier.isStatic(field.getModifiers()));
  }

  @SuppressWarnings("unchecked") // If it wants another type, it throws and is refused.
  private Reading call(Function<?, ?> getter, ReferenceCodec rows) {
    last = standIn(rows);
    Object result = ((Function<Object, @Nullable Object>) getter).apply(last);
    Object value = result instanceof Optional<?> optional ? optional.orElse(null) : result;
    if (fields.isEmpty() || !isLast(value)) {
      throw new UnsupportedOperationException("it returns something else");
    }
    return new Reading(List.copyOf(fields), result instanceof Optional<?>);
  }

  /** Only a box is made anew on its way out of a getter. */
  @SuppressWarnings("ReferenceEquality")
  private boolean isLast(@Nullable Object result) {
    boolean box = last instanceof Number || last instanceof Character || last instanceof Boolean;
    return box ? Objects.equals(result, last) : result == last;
  }

  /** Is what every getter of a stand-in does. */
  @SuppressWarnings("ReferenceEquality") // All stand-ins are equal.
  @Nullable Object read(StoredStructure from, Slot field) {
    if (from != last) {
      throw new UnsupportedOperationException("it reads more than one field");
    }
    fields.add(field.name());
    last =
        field.codec().codec() instanceof ReferenceCodec reference
            ? standIn(reference)
            : Samples.of(bindings, field.codec().type(), samples);
    return last;
  }

  private StoredStructure standIn(ReferenceCodec type) {
    if (bindings.java.isDynamic()) {
      return Shape.standIn(memory, layoutOf(type.type().name()), null, this);
    }
    // A sealed interface has no implementation of its own, so one of its subtypes stands in.
    Map.Entry<String, JavaStructure> widest = null;
    for (Map.Entry<String, JavaStructure> known : bindings.java.structures().entrySet()) {
      Class<?> candidate = known.getValue().type();
      if (type.javaType().isAssignableFrom(candidate)
          && !candidate.isSealed()
          && (widest == null || candidate.isAssignableFrom(widest.getValue().type()))) {
        widest = known;
      }
    }
    if (widest == null) {
      throw new UnsupportedOperationException("the program has no interface for " + type.type());
    }
    return Shape.standIn(memory, layoutOf(widest.getKey()), widest.getValue(), this);
  }

  private StructureLayout layoutOf(String structure) {
    return (StructureLayout) bindings.currentLayout(Type.of(structure));
  }
}
