package ptypes.api.scan;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodHandles.Lookup;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import ptypes.api.SchemaException;

/** Gets at a program's types in the ways that its module allows. */
final class Access {
  private final @Nullable Lookup lent;

  /** By package. One line of a module's descriptor is one mistake, however many types need it. */
  private final Map<String, SchemaException> refusals = new HashMap<>();

  Access(@Nullable Lookup lent) {
    this.lent = lent;
  }

  /** Returns whether code in any module may name the class. */
  private static boolean isPublic(Class<?> type) {
    return type.isPrimitive()
        || (Modifier.isPublic(type.getModifiers())
            && type.getModule().isExported(type.getPackageName()));
  }

  /** Returns a lookup that reaches a class's members. */
  Lookup toMembers(Class<?> type) {
    return isPublic(type) ? MethodHandles.publicLookup() : inside(type);
  }

  /** Returns where a structure's implementation must be defined, or null if anywhere will do. */
  @Nullable Lookup toImplement(Class<?> structure, List<Method> accessors) {
    Lookup home = isPublic(structure) ? null : inside(structure);
    for (Method accessor : accessors) {
      // The implementation casts what it returns to a class, though not to an interface.
      Class<?> result = accessor.getReturnType();
      if (!result.isInterface() && !isPublic(result)) {
        home = home == null ? inside(structure) : home;
        if (!isVisible(result, structure)) {
          throw new SchemaException(
              "%s cannot be a structure: %s() returns %s, which its package cannot see. Make that public"
                  .formatted(structure.getName(), accessor.getName(), result.getName()));
        }
      }
    }
    if (home != null && !seesPtypes(structure.getClassLoader())) {
      throw refusal(
          structure,
          "%s cannot be implemented, since its class loader sees only what ptypes.api exports. Make it and the types of its fields public and add `exports %s;`, or give both modules one loader"
              .formatted(structure.getName(), structure.getPackageName()),
          null);
    }
    return home;
  }

  private SchemaException refusal(Class<?> type, String message, @Nullable Throwable cause) {
    return refusals.computeIfAbsent(
        type.getPackageName(), _ -> new SchemaException(message, cause));
  }

  /** A layer with a loader for each module hides the superclass of every implementation. */
  private static boolean seesPtypes(@Nullable ClassLoader loader) {
    try {
      return Class.forName(Access.class.getName(), false, loader) == Access.class;
    } catch (ClassNotFoundException _) {
      return false;
    }
  }

  private static boolean isVisible(Class<?> type, Class<?> from) {
    String name = type.getPackageName();
    return (type.getModifiers() & (Modifier.PUBLIC | Modifier.PROTECTED)) != 0
        ? type.getModule().isExported(name, from.getModule())
        : name.equals(from.getPackageName());
  }

  /** Returns a lookup with private access to a class and its package. */
  private Lookup inside(Class<?> type) {
    Module module = type.getModule();
    Module own = Access.class.getModule();
    try {
      if (lent != null && lent.lookupClass().getModule().equals(module)) {
        return MethodHandles.privateLookupIn(type, lent);
      }
      own.addReads(module);
      return MethodHandles.privateLookupIn(type, MethodHandles.lookup());
    } catch (IllegalAccessException e) {
      String name = type.getPackageName();
      throw refusal(
          type,
          type.getName()
              + " is not accessible to ptypes. Add the line `opens "
              + name
              + (own.isNamed() ? " to " + own.getName() : "")
              + ";` to the module-info.java of "
              + module.getName()
              + ", or make the type public and add `exports "
              + name
              + ";`, or open the store from that module with"
              + " Storage.builder(path).lookup(MethodHandles.lookup())",
          e);
    }
  }
}
