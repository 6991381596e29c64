package ptypes.api;

import java.lang.invoke.MethodType;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A stored object whose fields are reached by name, for programs that lack its interface.
 *
 * <p>A primitive appears as its box, an enum constant as its name, a record as a {@code Map} from
 * component names to values, and a structure as a {@code DynamicStructure}. A value of a sealed
 * interface is a {@code Map} with one entry, from the name of its case. Collections and other
 * values appear as they do through an interface.
 */
public interface DynamicStructure extends Structure {
  /** Returns the name of this object's own type, which may be a subtype of the one declared. */
  String typeName();

  /** Returns this object's fields, inherited ones first. */
  List<Field> fields();

  /** Returns a number that tells this object from the others in its store and never changes. */
  long id();

  /**
   * Reads a field.
   *
   * @throws IllegalArgumentException if there is no such field
   */
  @Nullable Object get(String field);

  /**
   * Reads a field whose class the caller knows. A primitive class stands for its box.
   *
   * @throws ClassCastException if the value is not an instance of {@code type}
   */
  default <T> @Nullable T get(String field, Class<T> type) {
    @SuppressWarnings("unchecked") // int.class is a Class<Integer>.
    Class<T> box =
        type.isPrimitive() ? (Class<T>) MethodType.methodType(type).wrap().returnType() : type;
    Object value = get(field);
    if (value != null && !box.isInstance(value)) {
      throw new ClassCastException(
          typeName()
              + "."
              + field
              + ": expected "
              + type.getTypeName()
              + ", found "
              + (value instanceof Structure ? value : value.getClass().getTypeName()));
    }
    return box.cast(value);
  }

  /**
   * Writes a field. A number is widened to the field's type where that loses nothing.
   *
   * @throws IllegalArgumentException if there is no such field
   * @throws ClassCastException if the field cannot hold the value
   */
  void set(String field, @Nullable Object value);
}
