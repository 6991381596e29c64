package ptypes.jackson.internal;

import org.jspecify.annotations.Nullable;
import tools.jackson.core.JsonGenerator;
import tools.jackson.core.JsonParser;
import tools.jackson.databind.DeserializationContext;
import tools.jackson.databind.SerializationContext;

/** What is declared for a value: a Java type, or without classes a stored one. */
interface Declared {
  /** Returns what is declared for a container's elements, keys or values. */
  Declared parameter(int index);

  /** Writes a value that is no container. */
  void writeSingle(Object value, JsonGenerator out, SerializationContext context);

  /** Returns whether a key of this type may be one that cannot be a property's name. */
  boolean hasParts();

  /** Returns the class of the container that is declared, or null if it is a single value. */
  @Nullable Class<?> container(DeserializationContext context);

  /** Creates the buffer or graph that is declared. */
  Object create(DeserializationContext context);

  /** Reads a value that is no container, from a token that is not null. */
  @Nullable Object readSingle(JsonParser in, DeserializationContext context);

  Object readKey(String name, DeserializationContext context);
}
