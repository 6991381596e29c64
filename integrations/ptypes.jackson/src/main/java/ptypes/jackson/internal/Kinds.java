package ptypes.jackson.internal;

import java.lang.reflect.Modifier;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import ptypes.api.DynamicStructure;
import ptypes.api.Structure;
import ptypes.collections.Buffer;
import ptypes.collections.graph.Graph;
import tools.jackson.databind.introspect.AnnotatedMember;
import tools.jackson.databind.introspect.AnnotatedMethod;

/** Tells the classes of ptypes apart. */
final class Kinds {
  /** The containers that have a form in JSON. */
  static final List<Class<?>> CONTAINERS =
      List.of(Collection.class, Map.class, Buffer.class, Graph.class);

  private Kinds() {}

  static boolean isStructureInterface(Class<?> type) {
    return type.isInterface()
        && Structure.class.isAssignableFrom(type)
        && type != Structure.class
        && type != DynamicStructure.class;
  }

  /** Returns the interface that ptypes made a class for, or null if it is no such class. */
  static @Nullable Class<?> implementedBy(Class<?> type) {
    return type.isSynthetic()
            && Structure.class.isAssignableFrom(type)
            && type.getInterfaces().length == 1
        ? type.getInterfaces()[0]
        : null;
  }

  /** Returns which of the {@link #CONTAINERS} a class is, or null. */
  static @Nullable Class<?> containerOf(Class<?> type) {
    for (Class<?> container : CONTAINERS) {
      if (container.isAssignableFrom(type)) {
        return container;
      }
    }
    return null;
  }

  static boolean isField(@Nullable AnnotatedMember getter) {
    return getter instanceof AnnotatedMethod method
        && Modifier.isAbstract(method.getAnnotated().getModifiers());
  }

  static boolean isContainerField(@Nullable AnnotatedMember getter) {
    return getter != null && isField(getter) && containerOf(getter.getRawType()) != null;
  }
}
