package ptypes.api.scan;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodHandles.Lookup;
import java.lang.reflect.Modifier;
import org.jspecify.annotations.Nullable;
import ptypes.api.SchemaException;

/** Gets at a program's types in the ways that its module allows. */
final class Access {
  private final @Nullable Lookup lent;

  Access(@Nullable Lookup lent) {
    this.lent = lent;
  }

  /** Returns whether code in any module may name the class. */
  static boolean isPublic(Class<?> type) {
    return type.isPrimitive()
        || (Modifier.isPublic(type.getModifiers())
            && type.getModule().isExported(type.getPackageName()));
  }

  /** Returns a lookup that reaches a class's members. */
  Lookup toMembers(Class<?> type) {
    return isPublic(type) ? MethodHandles.publicLookup() : inside(type);
  }

  /** Returns a lookup with private access to a class and its package. */
  Lookup inside(Class<?> type) {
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
      throw new SchemaException(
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
