package ptypes.api.scan;

import java.lang.invoke.MethodHandles;
import java.lang.reflect.Method;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A structure's interface.
 *
 * @param fields the stored names of all its fields, in an order that depends on the interface alone
 * @param otherSpellings what else a file may call a field: {@code getName} for {@code name}
 * @param accessors every method to implement
 * @param home where to define the implementation, or null if any class loader may
 */
public record JavaStructure(
    Class<?> type,
    List<String> fields,
    Map<String, String> otherSpellings,
    List<Accessor> accessors,
    MethodHandles.@Nullable Lookup home) {

  /**
   * A getter or a setter, and the index of its field.
   *
   * @param optionalOf the class of the field, if its getter returns it in an {@code Optional}
   */
  public record Accessor(Method method, int field, @Nullable Class<?> optionalOf) {
    public boolean isGetter() {
      return method.getParameterCount() == 0;
    }
  }
}
