package ptypes.api.binding;

import java.lang.invoke.MethodType;
import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.GenericArrayType;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.Type;
import java.lang.reflect.WildcardType;
import java.util.HashMap;
import java.util.Map;
import ptypes.api.StoredName;

/**
 * The type of a component of a record that is copied, or a part of that type.
 *
 * @param where the record and the component, for messages
 */
record Declared(Type generic, String where) {
  Class<?> raw() {
    return erase(generic);
  }

  private static Class<?> erase(Type type) {
    return switch (type) {
      case Class<?> plain -> plain;
      case ParameterizedType parameterized -> erase(parameterized.getRawType());
      case GenericArrayType array -> erase(array.getGenericComponentType()).arrayType();
      default -> Object.class;
    };
  }

  Class<?> boxed() {
    return MethodType.methodType(raw()).wrap().returnType();
  }

  /** Returns a type argument, or the elements of an array. A wildcard stands for its bound. */
  Declared argument(int index) {
    Type argument =
        switch (generic) {
          case ParameterizedType parameterized
              when index < parameterized.getActualTypeArguments().length ->
              parameterized.getActualTypeArguments()[index];
          case GenericArrayType array -> array.getGenericComponentType();
          case Class<?> array when array.isArray() -> array.componentType();
          default -> Object.class;
        };
    return as(argument instanceof WildcardType wildcard ? wildcard.getUpperBounds()[0] : argument);
  }

  Declared as(Type other) {
    return new Declared(other, where);
  }

  /** Returns the records and enums that a sealed interface comes down to, by stored name. */
  Map<String, Class<?>> cases() {
    Map<String, Class<?>> cases = new HashMap<>();
    if (raw().isRecord() || raw().isEnum()) {
      cases.put(nameOf(raw()), raw());
    } else if (raw().isSealed()) {
      for (Class<?> permitted : raw().getPermittedSubclasses()) {
        cases.putAll(as(permitted).cases());
      }
    }
    return cases;
  }

  /** Returns an enum's constants by stored name. */
  Map<String, Object> constants() {
    Map<String, Object> constants = new HashMap<>();
    for (Object constant : raw().getEnumConstants()) {
      String own = ((Enum<?>) constant).name();
      try {
        constants.put(storedName(raw().getDeclaredField(own), own), constant);
      } catch (NoSuchFieldException _) {
        constants.put(own, constant);
      }
    }
    return constants;
  }

  static String nameOf(Class<?> type) {
    return storedName(type, type.getSimpleName());
  }

  static String storedName(AnnotatedElement element, String own) {
    StoredName annotation = element.getDeclaredAnnotation(StoredName.class);
    return annotation == null ? own : annotation.value();
  }

  IllegalArgumentException refusal(String reason) {
    return new IllegalArgumentException("Cannot copy " + where + ": " + reason);
  }

  @Override
  public String toString() {
    return generic.getTypeName().replaceAll("[\\w.]*[.$]", "");
  }
}
