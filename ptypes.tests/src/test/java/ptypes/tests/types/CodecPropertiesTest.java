package ptypes.tests.types;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import java.math.BigDecimal;
import java.time.Instant;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.UUID;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import ptypes.api.Definition;
import ptypes.api.Structure;
import ptypes.api.Type;
import ptypes.api.WriteTransaction;
import ptypes.api.binding.Transaction;
import ptypes.api.codec.EnumCodec;
import ptypes.api.codec.FieldCodec;
import ptypes.api.codec.RecordCodec;
import ptypes.api.codec.RecordForm;
import ptypes.api.codec.SlotCodec;
import ptypes.api.codec.ValueCodecs;
import ptypes.api.spi.Memory;
import ptypes.tests.support.Sandbox;

/**
 * Containers rely on a codec's answers agreeing with each other, and users on their being Java's.
 */
class CodecPropertiesTest {
  private static final int VALUES = 80;
  private static final List<String> CONSTANTS = List.of("MIDDLE", "ZULU", "ALPHA");

  @RegisterExtension final Sandbox sandbox = new Sandbox();

  interface Root extends Structure {}

  /** Draws from few values, so that equal ones and near misses are common. */
  private static long number(Random random) {
    long[] edges = {0, 1L << 7, 1L << 15, 1L << 31, 1L << 32, Long.MIN_VALUE, random.nextLong()};
    return edges[random.nextInt(edges.length)] + random.nextInt(-1, 2);
  }

  private static double real(Random random) {
    double[] edges = {
      0,
      Double.NaN,
      Double.longBitsToDouble(0x7FF8_1234_0000_0001L),
      Double.POSITIVE_INFINITY,
      Double.MIN_VALUE,
      1,
      random.nextGaussian()
    };
    return Math.copySign(edges[random.nextInt(edges.length)], random.nextBoolean() ? 1 : -1);
  }

  private static String text(Random random) {
    StringBuilder text = new StringBuilder("a".repeat(random.nextInt(5) * 4));
    for (int left = random.nextInt(4); left > 0; left--) {
      text.append("\0\1a\u00FF\u0100\u0161\uD800\uFFFF".charAt(random.nextInt(8)));
    }
    return text.toString();
  }

  private static byte[] bytes(Random random) {
    byte[] bytes = new byte[random.nextInt(19)];
    if (bytes.length > 0) {
      bytes[random.nextInt(bytes.length)] = (byte) number(random);
    }
    return bytes;
  }

  private static Map<String, Object> pair(Random random) {
    Map<String, Object> pair = new HashMap<>();
    pair.put("count", random.nextBoolean() ? null : random.nextInt(-1, 2));
    pair.put("label", random.nextInt(4) == 0 ? null : text(random));
    return pair;
  }

  private static SlotCodec builtin(String name) {
    return ValueCodecs.builtin(name);
  }

  private static SlotCodec pairCodec() {
    List<String> names = List.of("count", "label");
    List<FieldCodec> components =
        Stream.of("Integer", "String")
            .map(type -> new FieldCodec(Type.of(type), builtin(type), true))
            .toList();
    return RecordCodec.of(Type.of("Pair"), names, components, new RecordForm.OfMap(names));
  }

  private static <T extends Comparable<? super T>> Arguments natural(
      String type, Function<Random, T> values) {
    return ordered(builtin(type), values, Comparator.naturalOrder());
  }

  private static <T> Arguments ordered(
      SlotCodec codec, Function<Random, T> values, Comparator<T> order) {
    return arguments(codec.type(), codec, values, order);
  }

  static Stream<Arguments> codecs() {
    Comparator<Map<String, Object>> byCount =
        Comparator.comparingInt(
            pair -> (Integer) Objects.requireNonNullElse(pair.get("count"), Integer.MIN_VALUE));
    return Stream.of(
        natural("Boolean", Random::nextBoolean),
        natural("Byte", random -> (byte) number(random)),
        natural("Short", random -> (short) number(random)),
        natural("Character", random -> (char) number(random)),
        natural("Integer", random -> (int) number(random)),
        natural("Long", CodecPropertiesTest::number),
        natural("Float", random -> (float) real(random)),
        natural("Double", CodecPropertiesTest::real),
        natural("String", CodecPropertiesTest::text),
        natural(
            "Instant",
            random ->
                Instant.ofEpochSecond(number(random) % Integer.MAX_VALUE, random.nextInt(-1, 2))),
        natural("LocalDate", random -> LocalDate.ofEpochDay(number(random) % Integer.MAX_VALUE)),
        natural("UUID", random -> new UUID(number(random), number(random))),
        natural(
            "BigDecimal",
            random ->
                BigDecimal.valueOf(
                    random.nextBoolean() ? number(random) : 10L * random.nextInt(2),
                    random.nextInt(-2, 3))),
        ordered(builtin("byte[]"), CodecPropertiesTest::bytes, Arrays::compareUnsigned),
        ordered(
            EnumCodec.ofNames(new Definition.OfEnum("Letter", CONSTANTS)),
            random -> CONSTANTS.get(random.nextInt(3)),
            Comparator.comparingInt(CONSTANTS::indexOf)),
        ordered(
            pairCodec(),
            CodecPropertiesTest::pair,
            byCount.thenComparing(
                pair -> (String) pair.get("label"),
                Comparator.nullsFirst(Comparator.naturalOrder()))));
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("codecs")
  void hashEqualityAndOrderAgree(
      Type type, SlotCodec codec, Function<Random, Object> generator, Comparator<Object> order) {
    Random random = new Random(type.name().hashCode());
    List<Object> values = Stream.generate(() -> generator.apply(random)).limit(VALUES).toList();
    try (WriteTransaction<Root> tx = sandbox.open(Root.class).beginWrite()) {
      Memory memory = ((Transaction<?>) tx).space();
      // The slot straddles two pages, and is reused without being cleared.
      long slot = memory.allocate(2 * Memory.PAGE_SIZE) + Memory.PAGE_SIZE - 3;
      for (Object value : values) {
        if (value instanceof String text && random.nextInt(3) == 0) {
          tx.intern(text);
        }
        codec.write(memory, slot, codec.prepare(memory, value));
        assertThat(codec.read(memory, slot)).isEqualTo(value);
        long seed = random.nextLong();
        long hash = codec.hashAt(memory, slot, seed);
        assertThat(codec.hash(value, seed + 1)).isNotEqualTo(hash);
        for (Object other : values) {
          boolean equal = Objects.deepEquals(value, other);
          int sign = Integer.signum(order.compare(value, other));
          Comparator<Object> own = Objects.requireNonNullElse(codec.comparator(), order);
          assertThat(
                  List.of(
                      codec.accepts(memory, other),
                      codec.equalsAt(memory, slot, other),
                      codec.hash(other, seed) == hash,
                      Integer.signum(codec.compareAt(memory, slot, other)),
                      Integer.signum(own.compare(value, other))))
              .as("%s against %s", value, other)
              .isEqualTo(List.of(true, equal, equal, sign, sign));
        }
        codec.release(memory, slot);
      }
      assertThat(codec.accepts(memory, null)).isFalse();
      assertThat(codec.accepts(memory, new Object())).isFalse();
      assertThat(codec.comparator() == null)
          .isEqualTo(values.getFirst() instanceof Comparable<?> && !(codec instanceof EnumCodec));
    }
  }
}
