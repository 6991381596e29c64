package ptypes.api;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The type of a field or an element, as the file spells it: {@code int}, {@code Agent} or {@code
 * Dict<String, Agent>}. Immutable, and equal to any type spelled the same.
 *
 * <p>The name is a built-in one, a {@link Definition} of the schema, or a provider's. A built-in
 * type has the simple name of its class, such as {@code LocalDate} or {@code int[]}, and {@link
 * Schema#builtInClass} tells whether a name means one.
 */
public final class Type {
  private static final List<String> PRIMITIVES =
      List.of("boolean", "byte", "short", "char", "int", "long", "float", "double");
  private static final List<String> BOXES =
      List.of("Boolean", "Byte", "Short", "Character", "Integer", "Long", "Float", "Double");

  private final String name;
  private final List<Type> parameters;
  private final @Nullable String orderField;

  private Type(String name, List<Type> parameters, @Nullable String orderField) {
    this.name = Names.check(name);
    this.parameters = parameters;
    this.orderField = orderField;
  }

  /** Returns the type with this name and parameters. A primitive parameter stands for its box. */
  public static Type of(String name, Type... parameters) {
    List<Type> boxed = new ArrayList<>(parameters.length);
    for (Type parameter : parameters) {
      boxed.add(Objects.requireNonNull(parameter, "a type parameter cannot be null").boxed());
    }
    return new Type(name, List.copyOf(boxed), null);
  }

  /** Returns this container type, ordered by a field of its elements as {@link OrderedBy} does. */
  public Type orderedBy(String field) {
    return new Type(name, parameters, Names.check(field));
  }

  /** Returns the name without parameters: {@code Dict} for {@code Dict<String, Agent>}. */
  public String name() {
    return name;
  }

  /** Returns the type parameters, which only containers have. */
  public List<Type> parameters() {
    return parameters;
  }

  /** Returns the field that was given to {@link #orderedBy}, if any. */
  public Optional<String> orderField() {
    return Optional.ofNullable(orderField);
  }

  /** Returns whether this is one of Java's eight primitives, which cannot be null. */
  public boolean isPrimitive() {
    return PRIMITIVES.contains(name);
  }

  /** Returns the box of a primitive, and any other type itself. */
  public Type boxed() {
    int index = PRIMITIVES.indexOf(name);
    return index < 0 ? this : new Type(BOXES.get(index), parameters, orderField);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Type that
        && name.equals(that.name)
        && parameters.equals(that.parameters)
        && Objects.equals(orderField, that.orderField);
  }

  @Override
  public int hashCode() {
    return 31 * (31 * name.hashCode() + parameters.hashCode()) + Objects.hashCode(orderField);
  }

  @Override
  public String toString() {
    StringBuilder text = new StringBuilder(name);
    for (int i = 0; i < parameters.size(); i++) {
      text.append(i == 0 ? "<" : ", ").append(parameters.get(i));
    }
    text.append(parameters.isEmpty() ? "" : ">");
    return orderField == null ? text.toString() : text + " ordered by " + orderField;
  }
}
