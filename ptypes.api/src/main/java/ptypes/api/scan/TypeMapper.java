package ptypes.api.scan;

import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.AnnotatedParameterizedType;
import java.lang.reflect.AnnotatedType;
import java.lang.reflect.Method;
import java.lang.reflect.ParameterizedType;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Queue;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import ptypes.api.DynamicStructure;
import ptypes.api.OrderedBy;
import ptypes.api.Ref;
import ptypes.api.SchemaException;
import ptypes.api.StoredName;
import ptypes.api.Structure;
import ptypes.api.Type;
import ptypes.api.catalog.Builtins;
import ptypes.api.provider.ProvidedTypes;

/** Spells Java types as the file does, and notes the program's own that it meets on the way. */
public final class TypeMapper {
  private final ProvidedTypes provided;

  /** The program's classes by stored name. */
  private final Map<String, Class<?>> own = new HashMap<>();

  private final Map<String, Class<?>> providedInUse = new HashMap<>();
  private final Queue<Class<?>> met = new ArrayDeque<>();

  public TypeMapper(ProvidedTypes provided) {
    this.provided = provided;
  }

  /** Returns each structure, record and enum once, in the order met, and then null. */
  @Nullable Class<?> nextMet() {
    return met.poll();
  }

  static boolean isStructure(Class<?> type) {
    return Structure.class.isAssignableFrom(type) && type != Structure.class;
  }

  /** Returns the stored name of a structure. */
  String structure(Class<?> type) {
    String reason = null;
    if (!type.isInterface() || !isStructure(type)) {
      reason = "it is not an interface that extends Structure";
    } else if (DynamicStructure.class.isAssignableFrom(type)) {
      reason = "a DynamicStructure has no fields of its own. Use Storage.open(path)";
    } else if (type.getTypeParameters().length > 0) {
      reason = "it has type parameters";
    }
    if (reason != null) {
      throw new SchemaException(type.getName() + " cannot be a structure: " + reason);
    }
    return enlist(type);
  }

  private String enlist(Class<?> type) {
    String name = storedName(type, type.getSimpleName());
    refuseClash(name, own.get(name), type);
    refuseClash(name, providedInUse.get(name), type);
    if (own.put(name, type) == null) {
      met.add(type);
    }
    return name;
  }

  private static void refuseClash(String name, @Nullable Class<?> one, Class<?> other) {
    if (one != null && one != other) {
      throw new SchemaException(
          "Both %s and %s would be stored as %s. Give one another name with @StoredName"
              .formatted(one.getTypeName(), other.getTypeName(), name));
    }
  }

  static String storedName(AnnotatedElement element, String ownName) {
    StoredName annotation = element.getDeclaredAnnotation(StoredName.class);
    if (annotation != null && annotation.value().isEmpty()) {
      throw new SchemaException(element + " has an empty @StoredName");
    }
    return annotation == null ? ownName : annotation.value();
  }

  /** Returns the type of a structure's field, which its getter may return in an Optional. */
  Type fieldTypeOf(Method getter, Class<?> owner) {
    if (getter.getReturnType() != Optional.class
        || !(getter.getAnnotatedReturnType() instanceof AnnotatedParameterizedType optional)) {
      return typeOf(getter, owner);
    }
    String where = describe(getter, owner);
    Type content = typeOf(optional.getAnnotatedActualTypeArguments()[0], where);
    if (provided.container(content.name()) != null && !own.containsKey(content.name())) {
      throw unstorable(
          where, optional.getType(), "A collection is never absent, so leave the Optional out");
    }
    return content;
  }

  Type typeOf(Method getter, Class<?> owner) {
    Class<?> erased = getter.getReturnType();
    // Most fields are of these types, and reading annotated types is slow in a new JVM.
    if (isBuiltin(erased) && getter.getGenericReturnType() instanceof Class<?>) {
      return Type.of(builtin(erased));
    }
    String where = describe(getter, owner);
    return typeOf(getter.getAnnotatedReturnType(), where, owner.isRecord());
  }

  /** Without {@code +}, whose first use would cost every opening milliseconds. */
  private static String describe(Method getter, Class<?> owner) {
    return String.join("", owner.getName(), ".", getter.getName(), "()");
  }

  /** Returns the stored type of a use of a Java type. */
  public Type typeOf(AnnotatedType use, String where) {
    return typeOf(use, where, false);
  }

  private Type typeOf(AnnotatedType use, String where, boolean inRecord) {
    java.lang.reflect.Type generic = use.getType();
    java.lang.reflect.Type erased =
        generic instanceof ParameterizedType parameterized ? parameterized.getRawType() : generic;
    if (!(erased instanceof Class<?> type)) {
      throw unstorable(
          where,
          generic,
          "Declare it with an exact type, not a wildcard, a type variable or an array of one");
    }
    List<Type> parameters = new ArrayList<>();
    String name = provided.nameOf(type);
    if (isBuiltin(type) || (inRecord && isCollection(type))) {
      name = builtin(type);
    } else if (name == null) {
      name = nameOfOwn(type, where);
    } else {
      refuseClash(name, own.get(name), type);
      providedInUse.put(name, type);
    }
    if (providedInUse.containsKey(name)
        && use instanceof AnnotatedParameterizedType parameterized) {
      for (AnnotatedType argument : parameterized.getAnnotatedActualTypeArguments()) {
        parameters.add(typeOf(argument, where, inRecord));
      }
    }
    if (parameters.size() != type.getTypeParameters().length) {
      String kind = type.isRecord() ? "A record" : "A sealed interface";
      throw unstorable(
          where,
          generic,
          own.containsKey(name) ? kind + " cannot be generic" : "Give its type parameters");
    }
    Type stored = Type.of(name, parameters.toArray(new Type[0]));
    OrderedBy order = use.getDeclaredAnnotation(OrderedBy.class);
    if (order != null && inRecord && isCollection(type)) {
      throw unstorable(where, generic, "A collection in a record keeps the order that it is given");
    }
    return order == null ? stored : stored.orderedBy(order.value());
  }

  /** A plug-in for a class that format 1 lacked goes on storing it. */
  private boolean isBuiltin(Class<?> type) {
    return Builtins.contains(type)
        && !Builtins.isCollection(type.getSimpleName())
        && (provided.nameOf(type) == null || Builtins.isReserved(type.getSimpleName()));
  }

  private static boolean isCollection(Class<?> type) {
    return Builtins.contains(type) && Builtins.isCollection(type.getSimpleName());
  }

  private String builtin(Class<?> type) {
    String name = type.getSimpleName();
    if (provided.provides(name)) {
      throw new SchemaException(
          "%s cannot be stored, since a plug-in gives the name %s to another class"
              .formatted(type.getTypeName(), name));
    }
    if (!Builtins.isReserved(name)) {
      refuseClash(name, own.get(name), type);
      providedInUse.put(name, type);
    }
    return name;
  }

  private String nameOfOwn(Class<?> type, String where) {
    if (isStructure(type)) {
      return structure(type);
    } else if (type.isEnum() || type.isRecord() || isSealedValue(type)) {
      return enlist(type);
    }
    throw unstorable(where, type, adviceFor(type));
  }

  static boolean isSealedValue(Class<?> type) {
    return type.isInterface() && type.isSealed() && !Structure.class.isAssignableFrom(type);
  }

  /** Returns the stored names of the records and enums that a sealed interface leads to. */
  Set<String> casesOf(Class<?> sealed) {
    Set<String> cases = new LinkedHashSet<>();
    for (Class<?> permitted : sealed.getPermittedSubclasses()) {
      if (isSealedValue(permitted)) {
        cases.addAll(casesOf(permitted));
      } else if ((permitted.isRecord() || permitted.isEnum())
          && permitted.getTypeParameters().length == 0
          && !isStructure(permitted)
          && provided.nameOf(permitted) == null) {
        cases.add(enlist(permitted));
      } else {
        throw new SchemaException(
            "%s cannot be stored, since it permits %s. A case is an enum, a sealed interface or a record without type parameters, and none that a plug-in stores"
                .formatted(sealed.getName(), permitted.getName()));
      }
    }
    return cases;
  }

  private String adviceFor(Class<?> type) {
    if (type.getName().startsWith(Optional.class.getName())) {
      return "Only a structure's getter can return an Optional, as in Optional<Integer> age()";
    }
    if (type == Structure.class || type == Ref.class) {
      return "Declare it as the interface of the structures that it refers to";
    }
    if (type.isArray()
        || Collection.class.isAssignableFrom(type)
        || Map.class.isAssignableFrom(type)) {
      return provided.nameOf(List.class) == null
          ? ProvidedTypes.ADD_COLLECTIONS + ", and declare it as a List, Set or Map"
          : "Declare it as a List, Set or Map, or as a type of ptypes.collections";
    }
    return "Use "
        + Builtins.describe()
        + ", an enum, a record, a sealed interface of records, a collection or an interface that extends Structure, or add a provider for it";
  }

  private SchemaException unstorable(String where, java.lang.reflect.Type type, String way) {
    return provided.withFailures(where + " cannot be stored as " + type.getTypeName() + ". " + way);
  }
}
