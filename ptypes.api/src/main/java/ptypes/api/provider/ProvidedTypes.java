package ptypes.api.provider;

import java.security.CodeSource;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import ptypes.api.SchemaException;
import ptypes.api.Type;
import ptypes.api.catalog.Builtins;
import ptypes.api.rows.TableType;
import ptypes.api.spi.ContainerType;
import ptypes.api.spi.TypeProvider;
import ptypes.api.spi.ValueType;

/** The types that providers offer, by stored name and by class. Immutable. */
public final class ProvidedTypes {
  /** How to get the collections, for a message. */
  public static final String ADD_COLLECTIONS =
      "Add the module ptypes.collections to the module path or the class path";

  /** The name of the container that migrations convert to. */
  public static final String TABLE = "Table";

  private static final Set<String> COLLECTIONS =
      Set.of(
          "Dict",
          "PSet",
          "PList",
          "SortedDict",
          "PSortedSet",
          "SortedList",
          "Buffer",
          "Graph",
          TABLE);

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
    List<Offer> yielding = new ArrayList<>();
    for (TypeProvider provider : providers) {
      List<Offer> offers;
      try {
        offers = offersOf(provider);
      } catch (RuntimeException | LinkageError e) {
        failures.add(new SchemaException(describe(provider) + " failed: " + e, e));
        continue;
      }
      for (Offer offer : offers) {
        if (offer.type instanceof TableType && offer.name.equals(TABLE)) {
          yielding.add(offer);
        } else {
          take(offer);
        }
      }
    }
    // A plug-in may have had that name before there were tables, and keeps it.
    for (Offer offer : provides(TABLE) ? List.<Offer>of() : yielding) {
      take(offer);
    }
  }

  private void take(Offer offer) {
    claim(offer.provider, offer.name, offer.classes);
    if (offer.type instanceof ContainerType container) {
      containers.put(offer.name, container);
    } else {
      values.put(offer.name, (ValueType<?>) offer.type);
    }
  }

  private record Offer(TypeProvider provider, String name, List<Class<?>> classes, Object type) {}

  /** Asks a provider everything first, so that it is taken whole or not at all. */
  private static List<Offer> offersOf(TypeProvider provider) {
    List<Offer> offers = new ArrayList<>();
    for (ValueType<?> type : provider.valueTypes()) {
      offers.add(new Offer(provider, Type.of(type.name()).name(), List.of(type.javaType()), type));
    }
    for (ContainerType type : provider.containerTypes()) {
      List<Class<?>> classes = new ArrayList<>(type.standsFor());
      classes.add(type.javaType());
      offers.add(new Offer(provider, Type.of(type.name()).name(), List.copyOf(classes), type));
    }
    return offers;
  }

  private void claim(TypeProvider provider, String name, List<Class<?>> classes) {
    if (Builtins.isReserved(name)) {
      throw new SchemaException(describe(provider) + " provides " + name + ", which is built in");
    }
    TypeProvider owner = owners.put(name, provider);
    if (owner != null) {
      throw rivals(owner, provider, "the type " + name);
    }
    for (Class<?> javaType : classes) {
      String rival = names.put(javaType, name);
      if (rival != null && !rival.equals(name)) {
        throw rivals(
            Objects.requireNonNull(owners.get(rival)),
            provider,
            "a type for " + javaType.getName());
      }
    }
  }

  private static SchemaException rivals(TypeProvider one, TypeProvider other, String what) {
    return new SchemaException(
        "Both %s and %s provide %s. Remove one".formatted(describe(one), describe(other), what));
  }

  private static String describe(TypeProvider provider) {
    // Two versions of one plug-in differ in nothing but their place.
    CodeSource source = provider.getClass().getProtectionDomain().getCodeSource();
    return provider.getClass().getName() + (source == null ? "" : " in " + source.getLocation());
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

  private int parameterCount(Type type) {
    ContainerType container = containers.get(type.name());
    return container == null ? 0 : container.javaType().getTypeParameters().length;
  }

  /** Returns false for a provided type with the wrong number of parameters. */
  public boolean takesParameters(Type type) {
    return !provides(type.name()) || type.parameters().size() == parameterCount(type);
  }

  public SchemaException wrongParameters(Type type, String where) {
    int expected = parameterCount(type);
    return new SchemaException(
        "%s cannot be %s: %s takes %d type parameter%s, found %d"
            .formatted(
                where,
                type,
                type.name(),
                expected,
                expected == 1 ? "" : "s",
                type.parameters().size()));
  }

  /** Refuses a provided type, or one among its parameters, with the wrong number of parameters. */
  public void checkParameters(Type type, String where) {
    if (!takesParameters(type)) {
      throw wrongParameters(type, where);
    }
    for (Type parameter : type.parameters()) {
      // A bare name may be one of the schema's own, which a provider's does not displace.
      if (!parameter.parameters().isEmpty()) {
        checkParameters(parameter, where);
      }
    }
  }

  /** Returns the exception for a type name that nothing defines or provides. */
  public SchemaException missing(String name, String consequence) {
    String way =
        COLLECTIONS.contains(name) && !provides(name)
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
