package ptypes.api.codec;

import java.util.function.Function;
import ptypes.api.Type;
import ptypes.api.provider.ProvidedTypes;

/** Finds the codecs that need no definition from a schema. */
public final class ValueCodecs {
  public static final PointerCodec BYTES = new BytesCodec();

  private ValueCodecs() {}

  /** Returns the codec of a provider's value type. */
  public static SlotCodec provided(Type type, ProvidedTypes provided) {
    return MissingValueCodec.unlessProvided(type, provided);
  }

  /** Returns the codec of a list, set or map in a record, which asks for its parts' when used. */
  public static SlotCodec collection(Type type, Function<Type, SlotCodec> codecs) {
    return type.name().equals("List")
        ? ListCodec.of(type, codecs)
        : UnorderedCodec.of(type, codecs);
  }

  /** Returns the codec of a built-in type that is no primitive and has no parameters. */
  public static SlotCodec builtin(String name) {
    return switch (name) {
      case "Boolean" -> new ScalarCodec(Boolean.class, 'Z', Byte.BYTES);
      case "Byte" -> new ScalarCodec(Byte.class, 'B', Byte.BYTES);
      case "Short" -> new ScalarCodec(Short.class, 'S', Short.BYTES);
      case "Character" -> new ScalarCodec(Character.class, 'C', Character.BYTES);
      case "Integer" -> new ScalarCodec(Integer.class, 'I', Integer.BYTES);
      case "Long" -> new ScalarCodec(Long.class, 'J', Long.BYTES);
      case "Float" -> new ScalarCodec(Float.class, 'F', Float.BYTES);
      case "Double" -> new ScalarCodec(Double.class, 'D', Double.BYTES);
      case "String" -> new TextCodec();
      case "byte[]" -> BYTES;
      // Each of these is declared as a SlotCodec, or verifying this class would load them all.
      case "Instant" -> InstantCodec.codec();
      case "LocalDate" -> DateCodec.codec();
      case "UUID" -> UuidCodec.codec();
      case "BigDecimal" -> DecimalType.codec();
      case "BigInteger" -> IntegerType.codec();
      case "ZonedDateTime" -> ZonedCodec.codec();
      case "URI" -> UriCodec.codec();
      default -> name.endsWith("[]") ? ArrayType.codec(name) : TimeCodec.of(name);
    };
  }
}
