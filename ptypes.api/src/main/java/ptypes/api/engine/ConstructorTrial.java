package ptypes.api.engine;

import java.util.Set;
import org.jspecify.annotations.Nullable;
import ptypes.api.SchemaException;
import ptypes.api.StorageException;
import ptypes.api.Type;
import ptypes.api.binding.Bindings;
import ptypes.api.codec.SlotCodec;
import ptypes.api.heap.Space;
import ptypes.api.trace.Census;

/**
 * Reads the records that a migration has changed as the program will, while it can still be undone.
 * One that its constructor refuses could never be read, and one that it alters never be found.
 */
final class ConstructorTrial {
  private static final int MAX_SHOWN = 200;

  private final Space space;
  private final Bindings typed;

  ConstructorTrial(Space space, Bindings typed) {
    this.space = space;
    this.typed = typed;
  }

  void run(Set<Type> records) {
    Census.forEachValue(space, typed, records::contains, this::read);
  }

  private void read(Type record, long slot) {
    SlotCodec codec = typed.codec(record);
    Object value;
    try {
      value = codec.read(space, slot);
    } catch (SchemaException _) {
      return; // It holds a constant, a case or a zone that the program lacks, as it did before.
    } catch (StorageException e) {
      throw e;
    } catch (RuntimeException e) {
      throw failure(record, "refuses " + stored(record, slot) + " with " + shown(e), e);
    }
    if (!codec.accepts(space, value) || !codec.equalsAt(space, slot, value)) {
      throw failure(record, "turns " + stored(record, slot) + " into " + shown(value), null);
    }
  }

  private String stored(Type record, long slot) {
    return shown(typed.dynamic().codec(record).read(space, slot));
  }

  private static SchemaException failure(Type record, String deed, @Nullable Throwable cause) {
    return new SchemaException(
        "Cannot change %s: its constructor %s. Give changeRecord a function that sets the components to what the constructor keeps"
            .formatted(record, deed),
        cause);
  }

  private static String shown(Object value) {
    String text = value.toString();
    return text.length() > MAX_SHOWN ? text.substring(0, MAX_SHOWN) + "..." : text;
  }
}
