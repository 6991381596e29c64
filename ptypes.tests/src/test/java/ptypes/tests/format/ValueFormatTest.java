package ptypes.tests.format;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import java.math.BigInteger;
import java.net.URI;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.time.Duration;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.time.Period;
import java.time.Year;
import java.time.YearMonth;
import java.time.ZonedDateTime;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import ptypes.api.Structure;
import ptypes.api.Type;
import ptypes.api.WriteTransaction;
import ptypes.api.binding.Transaction;
import ptypes.api.codec.SlotCodec;
import ptypes.api.codec.ValueCodecs;
import ptypes.api.spi.Memory;
import ptypes.tests.support.Sandbox;

/** The bytes and hashes of format 2's values, as {@code docs/format.md} gives them. */
class ValueFormatTest {
  private static final long SEED = 42;
  private static final long G = 0x9E3779B97F4A7C15L;
  private static final long P = 0x243F6A8885A308D3L;

  @RegisterExtension final Sandbox sandbox = new Sandbox();

  interface Root extends Structure {}

  private static long fold(long a, long b) {
    return a * b ^ Math.unsignedMultiplyHigh(a, b);
  }

  private static long hash(long seed, long... words) {
    long h = seed;
    for (long word : words) {
      h = fold(h ^ word, (seed ^ P) * G | 1);
    }
    return fold(h ^ P, G);
  }

  private void withSlot(SlotCodec codec, Object value, BiConsumer<Memory, Long> assertions) {
    try (WriteTransaction<Root> tx = sandbox.open(Root.class).beginWrite()) {
      Memory memory = ((Transaction<?>) tx).space();
      long slot = memory.allocate(codec.size());
      codec.write(memory, slot, value);
      assertions.accept(memory, slot);
    }
  }

  private static String hex(Memory memory, long address, int length) {
    byte[] bytes = new byte[length];
    memory.read(address, bytes, 0, length);
    return HexFormat.of().formatHex(bytes);
  }

  private static SlotCodec codecOf(Object value) {
    return ValueCodecs.builtin(value.getClass().getSimpleName());
  }

  static Stream<Arguments> slots() {
    return Stream.of(
        arguments(LocalTime.ofNanoOfDay(258), "0201000000000000"),
        arguments(LocalDateTime.parse("1970-01-01T00:01:00.000000002"), "3c0000000000000002000000"),
        arguments(
            OffsetDateTime.parse("1970-01-01T00:00:00.000000002-00:01"),
            "3c0000000000000002000000c4ffffff"),
        arguments(Duration.ofSeconds(-1, 2), "ffffffffffffffff02000000"),
        arguments(Period.of(1, -1, 3), "ffffffff0100000003000000"),
        arguments(Year.of(-2), "feffffffffffffff"),
        arguments(YearMonth.of(1, 3), "0e00000000000000"));
  }

  @ParameterizedTest
  @MethodSource("slots")
  void aTimeLiesInItsSlot(Object value, String bytes) {
    SlotCodec codec = codecOf(value);
    ByteBuffer words =
        ByteBuffer.wrap(Arrays.copyOf(HexFormat.of().parseHex(bytes), 16))
            .order(ByteOrder.LITTLE_ENDIAN);
    withSlot(
        codec,
        value,
        (memory, slot) -> assertThat(hex(memory, slot, codec.size())).isEqualTo(bytes));
    assertThat(codec.hash(value, SEED))
        .isEqualTo(hash(hash(SEED, words.getLong(0)), words.getLong(8)));
  }

  static Stream<Arguments> blobs() {
    return Stream.of(
        arguments(BigInteger.valueOf(-256), "ff00"),
        arguments(ZonedDateTime.parse("1970-01-01T00:01Z[UTC]"), "3c0000000000000000000000555443"),
        arguments(URI.create("a:B"), "613a42"),
        arguments(new boolean[] {true, false}, "0100"),
        arguments(new short[] {1, -2}, "0100feff"),
        arguments(new float[] {Float.intBitsToFloat(-1)}, "0000c07f"));
  }

  @ParameterizedTest
  @MethodSource("blobs")
  void aBlobHasTheseBytes(Object value, String bytes) {
    withSlot(
        codecOf(value),
        value,
        (memory, slot) ->
            assertThat((byte[]) ValueCodecs.BYTES.read(memory, slot))
                .asHexString()
                .isEqualToIgnoringCase(bytes));
  }

  @Test
  void aUriIsHashedByItsParts() {
    long expected = SEED;
    for (String part : new String[] {"x", null, "Me", "host", "00000050", "/%7eA", null, "f"}) {
      expected = part == null ? hash(expected) : codecOf(part).hash(part, expected);
    }
    URI uri = URI.create("X://Me@Host:80/%7EA#f");
    assertThat(codecOf(uri).hash(uri, SEED)).isEqualTo(expected);
  }

  @Test
  void aCollectionLiesInANestedBlock() {
    Type number = Type.of("Short");
    Function<Type, SlotCodec> parts = type -> ValueCodecs.builtin(type.name());
    SlotCodec lists = ValueCodecs.collection(Type.of("List", number), parts);
    SlotCodec maps = ValueCodecs.collection(Type.of("Map", number, number), parts);
    Map<Short, Short> map = new TreeMap<>(Map.of((short) 1, (short) 2, (short) 3, (short) 4));

    withSlot(lists, List.of(), (memory, slot) -> assertThat(memory.getLong(slot)).isOne());
    withSlot(
        maps,
        map,
        (memory, slot) ->
            assertThat(hex(memory, memory.getLong(slot), 12))
                .isEqualTo("020000000100020003000400"));
    assertThat(lists.hash(List.of((short) 7), SEED)).isEqualTo(hash(hash(SEED, 1), 7));
    assertThat(maps.hash(map, SEED))
        .isEqualTo(hash(SEED, 2 + hash(hash(SEED, 1), 2) + hash(hash(SEED, 3), 4)));
  }
}
