package ptypes.jackson.internal;

import com.fasterxml.jackson.annotation.JsonFormat;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.time.temporal.Temporal;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JsonGenerator;
import tools.jackson.databind.BeanProperty;
import tools.jackson.databind.DeserializationContext;
import tools.jackson.databind.SerializationContext;
import tools.jackson.databind.ValueDeserializer;
import tools.jackson.databind.ValueSerializer;
import tools.jackson.databind.ext.javatime.deser.InstantDeserializer;
import tools.jackson.databind.ext.javatime.ser.ZonedDateTimeSerializer;
import tools.jackson.databind.ext.javatime.ser.key.ZonedDateTimeKeySerializer;

/**
 * Keeps the offsets and zones of the times in a structure, where Jackson would write no zone and
 * read all as UTC. The mapper's other values stay as they are, and so does a program that has said
 * what it wants, by a format, a time zone or a serializer of its own.
 */
final class Zones {
  private Zones() {}

  static ValueSerializer<?> keptBy(ValueSerializer<?> usual) {
    if (usual.equals(ZonedDateTimeSerializer.INSTANCE)) {
      return new Writer();
    }
    return usual.equals(ZonedDateTimeKeySerializer.INSTANCE) ? new KeyWriter() : usual;
  }

  static ValueDeserializer<?> keptBy(ValueDeserializer<?> usual) {
    if (usual.equals(InstantDeserializer.OFFSET_DATE_TIME)) {
      return new Reader<>(
          InstantDeserializer.OFFSET_DATE_TIME, DateTimeFormatter.ISO_OFFSET_DATE_TIME);
    }
    return usual.equals(InstantDeserializer.ZONED_DATE_TIME)
        ? new Reader<>(InstantDeserializer.ZONED_DATE_TIME, DateTimeFormatter.ISO_ZONED_DATE_TIME)
        : usual;
  }

  private static boolean areKept(SerializationContext context) {
    return Trail.of(context).isInStructure() && !context.getConfig().hasExplicitTimeZone();
  }

  private static final class Writer extends ZonedDateTimeSerializer {
    @Override
    public ValueSerializer<?> createContextual(
        SerializationContext context, @Nullable BeanProperty property) {
      JsonFormat.Value format = findFormatOverrides(context, property, ZonedDateTime.class);
      boolean chosen =
          format.hasShape()
              || format.hasPattern()
              || !format.getFeatures().equals(JsonFormat.Features.empty());
      return chosen ? super.createContextual(context, property) : this;
    }

    @Override
    public boolean shouldWriteWithZoneId(SerializationContext context) {
      return areKept(context) || super.shouldWriteWithZoneId(context);
    }
  }

  private static final class KeyWriter extends ValueSerializer<ZonedDateTime> {
    @Override
    public void serialize(ZonedDateTime key, JsonGenerator out, SerializationContext context) {
      if (areKept(context)) {
        out.writeName(DateTimeFormatter.ISO_ZONED_DATE_TIME.format(key));
      } else {
        ZonedDateTimeKeySerializer.INSTANCE.serialize(key, out, context);
      }
    }
  }

  private static final class Reader<T extends Temporal> extends InstantDeserializer<T> {
    Reader(InstantDeserializer<T> usual, DateTimeFormatter format) {
      super(usual, /* leniency= */ true, format, null, null, null); // The nulls override nothing.
    }

    @Override
    protected boolean shouldAdjustToContextTimezone(DeserializationContext context) {
      boolean kept = Readers.hasTransaction(context) && !context.getConfig().hasExplicitTimeZone();
      return !kept && super.shouldAdjustToContextTimezone(context);
    }
  }
}
