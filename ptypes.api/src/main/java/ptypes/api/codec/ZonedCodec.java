package ptypes.api.codec;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.time.temporal.ChronoField;
import java.time.zone.ZoneRulesException;
import java.util.Comparator;
import org.jspecify.annotations.Nullable;
import ptypes.api.SchemaException;
import ptypes.api.Type;
import ptypes.api.spi.Memory;

/**
 * A time in a zone, as eight bytes of seconds since 1970, four of nanoseconds, and the zone's id.
 * Zones and their rules differ from one JDK to the next, so only reading a value asks for them: a
 * key has the same bytes, hash and place under all.
 */
final class ZonedCodec extends BlobCodec {
  private static final int ZONE = Long.BYTES + Integer.BYTES;

  private record Stored(Instant instant, String zone) {
    static Stored of(Object value) {
      return value instanceof ZonedDateTime time
          ? new Stored(time.toInstant(), time.getZone().getId())
          : (Stored) value;
    }

    byte[] bytes() {
      return ByteBuffer.allocate(ZONE + zone.length())
          .order(ByteOrder.LITTLE_ENDIAN)
          .putLong(instant.getEpochSecond())
          .putInt(instant.getNano())
          .put(zone.getBytes(StandardCharsets.US_ASCII))
          .array();
    }

    @Override
    public String toString() {
      return instant + "[" + zone + "]";
    }
  }

  private ZonedCodec() {
    super(Type.of("ZonedDateTime"), ZonedDateTime.class);
  }

  static SlotCodec codec() {
    return new ZonedCodec();
  }

  private Stored load(Memory memory, long word) {
    byte[] bytes = bytes(memory, word);
    if (bytes.length <= ZONE) {
      throw memory.corrupt(Blobs.block(word), "a ZonedDateTime has no zone");
    }
    ByteBuffer fields = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
    try {
      long seconds = fields.getLong();
      int nanos = ChronoField.NANO_OF_SECOND.checkValidIntValue(fields.getInt());
      String zone = new String(bytes, ZONE, fields.remaining(), StandardCharsets.US_ASCII);
      return new Stored(Instant.ofEpochSecond(seconds, nanos), zone);
    } catch (DateTimeException _) {
      throw memory.corrupt(Blobs.block(word), "a ZonedDateTime is out of range");
    }
  }

  @Override
  public Object decode(Memory memory, long word) {
    Stored stored = load(memory, word);
    try {
      return stored.instant.atZone(ZoneId.of(stored.zone));
    } catch (ZoneRulesException e) {
      throw new SchemaException(
          "The store holds %s, whose time zone this JDK lacks. Use one with newer zone data"
              .formatted(stored),
          e);
    } catch (DateTimeException _) {
      throw memory.corrupt(Blobs.block(word), "a ZonedDateTime is not one");
    }
  }

  @Override
  public void verify(Memory memory, long slot) {
    try {
      Object _ = read(memory, slot);
    } catch (SchemaException _) {
      // The JDK that wrote it had the zone, so the file is sound.
    }
  }

  @Override
  public Object verbatim(Memory memory, long slot) {
    return load(memory, word(memory, slot));
  }

  @Override
  public Object asStored(Memory memory, Object value) {
    return Stored.of(value);
  }

  @Override
  public void write(Memory memory, long slot, Object value) {
    memory.putLong(slot, Blobs.write(memory, Stored.of(value).bytes()));
  }

  @Override
  public long hash(Object value, long seed) {
    return Blobs.hash(Stored.of(value).bytes(), seed);
  }

  @Override
  public boolean equalsAt(Memory memory, long slot, Object value) {
    return compareAt(memory, slot, value) == 0;
  }

  @Override
  public boolean isEqual(Object value, @Nullable Object other) {
    return other instanceof ZonedDateTime && compare(value, other) == 0;
  }

  @Override
  public int compareAt(Memory memory, long slot, Object value) {
    return compare(verbatim(memory, slot), value);
  }

  /** The natural order has the local time between these two, and that changes with the rules. */
  @Override
  protected int compare(Object left, Object right) {
    Stored one = Stored.of(left);
    Stored other = Stored.of(right);
    int order = one.instant.compareTo(other.instant);
    return order != 0 ? order : one.zone.compareTo(other.zone);
  }

  @Override
  public Comparator<Object> comparator() {
    return this::compare;
  }
}
