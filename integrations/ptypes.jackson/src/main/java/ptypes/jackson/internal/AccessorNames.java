package ptypes.jackson.internal;

import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.BeanDescription;
import tools.jackson.databind.cfg.MapperConfig;
import tools.jackson.databind.introspect.AccessorNamingStrategy;
import tools.jackson.databind.introspect.AnnotatedClass;
import tools.jackson.databind.introspect.AnnotatedField;
import tools.jackson.databind.introspect.AnnotatedMethod;

/** Makes a property of each field of a structure, and leaves other names to the mapper's rules. */
public final class AccessorNames extends AccessorNamingStrategy.Provider {
  private static final long serialVersionUID = 1L;

  private final AccessorNamingStrategy.Provider others;

  public AccessorNames(AccessorNamingStrategy.Provider others) {
    this.others = others;
  }

  @Override
  public AccessorNamingStrategy forPOJO(MapperConfig<?> config, AnnotatedClass type) {
    AccessorNamingStrategy usual = others.forPOJO(config, type);
    return Kinds.isStructureInterface(type.getRawType())
        ? new OfStructure(type.getRawType(), usual)
        : usual;
  }

  @Override
  public AccessorNamingStrategy forBuilder(
      MapperConfig<?> config, AnnotatedClass builder, BeanDescription built) {
    return others.forBuilder(config, builder, built);
  }

  @Override
  public AccessorNamingStrategy forRecord(MapperConfig<?> config, AnnotatedClass type) {
    return others.forRecord(config, type);
  }

  private static final class OfStructure extends AccessorNamingStrategy {
    private final AccessorNamingStrategy usual;
    private final Set<String> getters = new HashSet<>();

    OfStructure(Class<?> structure, AccessorNamingStrategy usual) {
      this.usual = usual;
      for (Method method : structure.getMethods()) {
        if (Modifier.isAbstract(method.getModifiers()) && method.getParameterCount() == 0) {
          getters.add(method.getName());
        }
      }
      getters.removeAll(Set.of("toString", "hashCode"));
    }

    @Override
    public @Nullable String findNameForRegularGetter(AnnotatedMethod method, String name) {
      return getters.contains(name) ? property(name) : usual.findNameForRegularGetter(method, name);
    }

    @Override
    public @Nullable String findNameForIsGetter(AnnotatedMethod method, String name) {
      return usual.findNameForIsGetter(method, name);
    }

    @Override
    public @Nullable String findNameForMutator(AnnotatedMethod method, String name) {
      if (Modifier.isAbstract(method.getAnnotated().getModifiers())) {
        String rest = name.startsWith("set") ? name.substring("set".length()) : name;
        for (String getter : List.of(name, "get" + rest, "is" + rest, decapitalized(rest))) {
          if (getters.contains(getter)) {
            return property(getter);
          }
        }
      }
      return usual.findNameForMutator(method, name);
    }

    @Override
    public @Nullable String modifyFieldName(AnnotatedField field, String name) {
      return usual.modifyFieldName(field, name);
    }

    /** Beside names(), getNames() keeps its whole name. */
    private String property(String getter) {
      String rest = getter.replaceFirst("^(get|is)(?=[^a-z])", "");
      return rest.equals(getter) || getters.contains(decapitalized(rest))
          ? getter
          : decapitalized(rest);
    }

    private static String decapitalized(String word) {
      return word.isEmpty() || (word.length() > 1 && Character.isUpperCase(word.charAt(1)))
          ? word
          : Character.toLowerCase(word.charAt(0)) + word.substring(1);
    }
  }
}
