package ptypes.api.codec;

import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import ptypes.api.Definition;
import ptypes.api.SchemaException;
import ptypes.api.Type;
import ptypes.api.spi.Memory;

/** An enum constant as its position in the file's list, which no change to the code affects. */
public final class EnumCodec extends SlotCodec {
  private final List<String> names;
  private final Map<String, ?> values;
  private final Map<Object, Integer> codes = new HashMap<>();

  private record Verbatim(int code, String name) {
    @Override
    public String toString() {
      return name;
    }
  }

  private EnumCodec(Definition.OfEnum definition, Class<?> javaType, Map<String, ?> values) {
    super(Type.of(definition.name()), javaType, Short.BYTES);
    this.names = definition.constants();
    this.values = values;
    for (int code = 0; code < names.size(); code++) {
      Object value = values.get(names.get(code));
      if (value != null) {
        codes.put(value, code);
      }
    }
  }

  /** Takes what each stored name stands for; a name that is left out cannot be read. */
  public static SlotCodec of(
      Definition.OfEnum definition, Class<?> javaType, Map<String, ?> values) {
    return new EnumCodec(definition, javaType, values);
  }

  /** Returns the codec that shows constants as their names. */
  public static SlotCodec ofNames(Definition.OfEnum definition) {
    Map<String, String> names = new HashMap<>();
    for (String name : definition.constants()) {
      names.put(name, name);
    }
    return new EnumCodec(definition, String.class, names);
  }

  /** Returns the position of a constant in the file's list. */
  public int code(Object value) {
    if (value instanceof Verbatim verbatim) {
      return verbatim.code;
    }
    Integer code = codes.get(value);
    if (code == null) {
      throw wrongValue(value);
    }
    return code;
  }

  private int codeAt(Memory memory, long slot) {
    int code = Short.toUnsignedInt(memory.getShort(slot));
    if (code >= names.size()) {
      throw memory.corrupt(slot, type() + " has no constant number " + code);
    }
    return code;
  }

  @Override
  public boolean accepts(Memory memory, @Nullable Object value) {
    return javaType().isInstance(value) && codes.containsKey(value);
  }

  @Override
  public Object prepare(Memory memory, @Nullable Object value) {
    if (javaType().isInstance(value) && !codes.containsKey(value)) {
      throw new IllegalArgumentException(type() + " has no constant " + value + ", only " + names);
    }
    if (value instanceof Enum<?> constant && javaType() == String.class) {
      throw wrongType("a Java enum. Pass its name, \"" + constant.name() + "\"");
    }
    return super.prepare(memory, value);
  }

  @Override
  public Object read(Memory memory, long slot) {
    String name = names.get(codeAt(memory, slot));
    Object value = values.get(name);
    if (value == null) {
      throw new SchemaException(
          "The store holds %s.%s, which %s lacks. Add it there, or declare its new name"
              .formatted(type(), name, javaType().getName()));
    }
    return value;
  }

  @Override
  public Object verbatim(Memory memory, long slot) {
    int code = codeAt(memory, slot);
    return new Verbatim(code, names.get(code));
  }

  @Override
  public void write(Memory memory, long slot, Object value) {
    memory.putShort(slot, (short) code(value));
  }

  @Override
  public long hash(Object value, long seed) {
    return Hashes.ofWord(code(value), seed);
  }

  @Override
  public long hashAt(Memory memory, long slot, long seed) {
    return Hashes.ofWord(codeAt(memory, slot), seed);
  }

  @Override
  public boolean equalsAt(Memory memory, long slot, Object value) {
    return codeAt(memory, slot) == code(value);
  }

  @Override
  public int compareAt(Memory memory, long slot, Object value) {
    return Integer.compare(codeAt(memory, slot), code(value));
  }

  @Override
  protected int compare(Object left, Object right) {
    return Integer.compare(code(left), code(right));
  }

  @Override
  public Comparator<Object> comparator() {
    return this::compare;
  }
}
