package ptypes.api.binding;

import java.lang.reflect.Array;
import java.util.Collection;
import java.util.Iterator;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import ptypes.api.Field;
import ptypes.api.binding.StructureLayout.Slot;
import ptypes.api.spi.Container;

/**
 * The text of a structure: {@code Agent#7{name="Bond", boss=Agent#3}}. A debugger asks for it at
 * any time, so it changes nothing, runs none of the program's code, and follows no reference.
 */
final class Description {
  private static final int MAX_LENGTH = 1000;
  private static final int MAX_TEXT = 100;
  private static final int MAX_ELEMENTS = 10;
  private static final int MAX_DEPTH = 4;
  private static final String MORE = "...";

  private final StringBuilder text = new StringBuilder();

  private Description() {}

  static String name(StoredStructure structure) {
    return structure.shape.layout.type() + "#" + structure.serial;
  }

  static String of(StoredStructure structure) {
    StructureLayout layout;
    try {
      structure.memory.checkReadable();
      if (structure.shape.recorder != null) {
        return name(structure);
      }
      Bindings dynamic = structure.shape.layout.bindings.dynamic();
      layout = (StructureLayout) dynamic.layoutAt(structure.memory, structure.address);
    } catch (RuntimeException endedOrOfAnotherThread) {
      return name(structure);
    }
    return name(structure) + "{" + new Description().fields(structure, layout) + "}";
  }

  private StringBuilder fields(StoredStructure structure, StructureLayout layout) {
    for (Field field : layout.bindings.schema().fields(layout.type().name())) {
      text.append(text.isEmpty() ? "" : ", ");
      if (isFull()) {
        return text.append(MORE);
      }
      text.append(field.name()).append('=');
      int start = text.length();
      try {
        Slot slot = layout.declared(field.name());
        Object value = layout.peek(structure.memory, structure.address, slot);
        if (isOpaque(value)) {
          text.append(field.type());
        } else {
          append(value, 0);
        }
      } catch (RuntimeException damagedOrWithoutProvider) {
        text.setLength(start);
        text.append("(unreadable)");
      }
    }
    return text;
  }

  private boolean isFull() {
    return text.length() > MAX_LENGTH;
  }

  /** Its own text might be of any length, and lead back here. */
  private static boolean isOpaque(@Nullable Object value) {
    return value instanceof Container && !(value instanceof Collection || value instanceof Map);
  }

  private void append(@Nullable Object value, int depth) {
    switch (value) {
      case null -> text.append("null");
      case StoredStructure structure -> text.append(name(structure));
      case String string -> text.append('"').append(shortened(string)).append('"');
      case Collection<?> elements -> appendAll("[", elements.iterator(), "]", depth);
      case Map<?, ?> map -> appendAll("{", map.entrySet().iterator(), "}", depth);
      case Map.Entry<?, ?> entry -> {
        if (entry.getKey() instanceof String key) {
          text.append(shortened(key));
        } else {
          append(entry.getKey(), depth);
        }
        text.append('=');
        append(entry.getValue(), depth);
      }
      case Object array when array.getClass().isArray() -> {
        IntStream indexes = IntStream.range(0, Array.getLength(array));
        appendAll("[", indexes.mapToObj(i -> Array.get(array, i)).iterator(), "]", depth);
      }
      default -> text.append(isOpaque(value) ? MORE : shortened(value.toString()));
    }
  }

  private void appendAll(String open, Iterator<?> elements, String close, int depth) {
    text.append(open);
    for (int count = 0; elements.hasNext(); count++) {
      text.append(count == 0 ? "" : ", ");
      if (count == MAX_ELEMENTS || depth == MAX_DEPTH || isFull()) {
        text.append(MORE);
        break;
      }
      append(elements.next(), depth + 1);
    }
    text.append(close);
  }

  /** Keeps it on one line too, so that a value cannot pose as another entry of a log. */
  private static String shortened(String whole) {
    int end = Math.min(whole.length(), MAX_TEXT);
    if (end < whole.length() && Character.isHighSurrogate(whole.charAt(end - 1))) {
      end--;
    }
    StringBuilder shown = new StringBuilder();
    for (int i = 0; i < end; i++) {
      char c = whole.charAt(i);
      switch (c) {
        case '\n' -> shown.append("\\n");
        case '"', '\\' -> shown.append('\\').append(c);
        default -> shown.append(Character.isISOControl(c) ? "\\u%04x".formatted((int) c) : c);
      }
    }
    return end < whole.length() ? shown + MORE : shown.toString();
  }
}
