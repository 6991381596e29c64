package ptypes.api.provider;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import ptypes.api.SchemaException;
import ptypes.api.Type;
import ptypes.api.catalog.Builtins;
import ptypes.api.spi.ContainerType;
import ptypes.api.spi.TypeProvider;
import ptypes.api.spi.ValueType;

/** The types that providers offer, by stored name and by class. Immutable. */
public final class ProvidedTypes {
  /** How to get the collections, for a message. */
  public static final String ADD_COLLECTIONS =
      "Add the module ptypes.collections to the module path or the class path";

  private static final Set<String> COLLECTIONS =
      Set.of("Dict", "PSet", "PList", "SortedDict", "PSortedSet", "SortedList", "Buffer", "Graph");

  private final Map<String, ValueType<?>> values = new HashMap<>();
  private final Map<String, ContainerType> containers = new HashMap<>();
  private final Map<Class<?>, String> names = new HashMap<>();
  private final Map<String, TypeProvider> owners = new HashMap<>();
  private final List<Throwable> failures;

  /**
   * Indexes providers. A broken one only matters once a type is missed, so it is kept till then.
   */
  public ProvidedTypes(List<TypeProvider> providers, List<Throwable> broken) {
    failures = new ArrayList<>(broken);
    for (TypeProvider provider : providers) {
      List<ValueType<?>> valueTypes;
      List<ContainerType> containerTypes;
      try {
        valueTypes = List.copyOf(provider.valueTypes());
        containerTypes = List.copyOf(provider.containerTypes());
      } catch (RuntimeException | LinkageError e) {
        failures.add(new SchemaException(describe(provider) + " failed: " + e, e));
        continue;
      }
      for (ValueType<?> type : valueTypes) {
        claim(provider, type.name(), List.of(type.javaType()));
        values.put(type.name(), type);
      }
      for (ContainerType type : containerTypes) {
        List<Class<?>> classes = new ArrayList<>(type.standsFor());
        classes.add(type.javaType());
        claim(provider, type.name(), classes);
        containers.put(type.name(), type);
      }
    }
  }

  private void claim(TypeProvider provider, String name, List<Class<?>> classes) {
    if (Builtins.contains(name)) {
      throw new SchemaException(describe(provider) + " provides " + name + ", which is built in");
    }
    refuseRival("the type " + name, owners.put(name, provider), provider);
    for (Class<?> javaType : classes) {
      String rival = names.put(javaType, name);
      if (rival != null && !rival.equals(name)) {
        refuseRival("a type for " + javaType.getName(), owners.get(rival), provider);
      }
    }
  }

  private static void refuseRival(String what, @Nullable TypeProvider one, TypeProvider other) {
    if (one != null) {
      throw new SchemaException(
          "Both %s and %s provide %s. Remove one".formatted(describe(one), describe(other), what));
    }
  }

  private static String describe(TypeProvider provider) {
    Module module = provider.getClass().getModule();
    return provider.getClass().getName() + (module.isNamed() ? " in " + module : "");
  }

  public @Nullable ValueType<?> value(String name) {
    return values.get(name);
  }

  public @Nullable ContainerType container(String name) {
    return containers.get(name);
  }

  public boolean provides(String name) {
    return owners.containsKey(name);
  }

  /** Returns the stored name of the type that a field declared with this class gets. */
  public @Nullable String nameOf(Class<?> javaType) {
    return names.get(javaType);
  }

  /** Refuses a provided type, or one among its parameters, with the wrong number of parameters. */
  public void checkParameters(Type type, String where) {
    ContainerType container = containers.get(type.name());
    int expected = container == null ? 0 : container.javaType().getTypeParameters().length;
    if (provides(type.name()) && type.parameters().size() != expected) {
      throw new SchemaException(
          "%s cannot be %s: %s takes %d type parameter%s, found %d"
              .formatted(
                  where,
                  type,
                  type.name(),
                  expected,
                  expected == 1 ? "" : "s",
                  type.parameters().size()));
    }
    for (Type parameter : type.parameters()) {
      checkParameters(parameter, where);
    }
  }

  /** Returns the exception for a type name that nothing defines or provides. */
  public SchemaException missing(String name, String consequence) {
    String way =
        COLLECTIONS.contains(name)
            ? ADD_COLLECTIONS
            : "Put its provider on the module path, on the class path or in a plug-in folder";
    return withFailures("The type " + name + " is missing, so " + consequence + ". " + way);
  }

  /** Returns an exception that also tells of the providers that failed to load. */
  public SchemaException withFailures(String message) {
    StringBuilder text = new StringBuilder(message);
    for (Throwable failure : failures) {
      text.append("\nA provider could not be loaded: ").append(failure.getMessage());
    }
    return new SchemaException(text.toString(), failures.isEmpty() ? null : failures.getFirst());
  }
}
