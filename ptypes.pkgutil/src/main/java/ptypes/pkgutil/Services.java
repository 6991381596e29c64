package ptypes.pkgutil;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.ServiceConfigurationError;
import java.util.ServiceLoader;
import ptypes.pkgutil.layer.PluginLayer;

/**
 * Finds service providers in a stable order, and keeps a broken one from hiding the rest.
 *
 * <p>The caller makes the {@link ServiceLoader}, because the JDK checks the {@code uses} clause of
 * whichever module does:
 *
 * <pre>{@code
 * Providers<Codec> codecs = Services.load(ServiceLoader.load(Codec.class));
 *
 * Plugins plugins = Services.loadPlugins(Path.of("plugins"), Codec.class);
 * Providers<Codec> more = Services.load(ServiceLoader.load(Codec.class, plugins.classLoader()));
 * }</pre>
 *
 * <p>Any thread may call these methods, but two must not pass the same loader at once.
 */
public final class Services {
  // Programs call this class while they start, so it avoids lambdas and string concatenation,
  // whose first use costs milliseconds, on every path that does not fail.

  /** A class loader that cannot list its resources fails at every step, for ever. */
  private static final int MAX_FAILURES = 1000;

  private Services() {}

  /**
   * Lists providers without initialising or instantiating them.
   *
   * @param loader where to look; it is {@linkplain ServiceLoader#reload() reloaded} first
   * @return the providers in the order of the names of their {@linkplain
   *     ServiceLoader.Provider#type() types}, and a failure for each that is missing, cannot be
   *     linked or has the wrong shape
   */
  public static <S> Providers<ServiceLoader.Provider<S>> list(ServiceLoader<S> loader) {
    // A loader that was used before remembers its providers but not its failures.
    loader.reload();
    List<ServiceLoader.Provider<S>> found = new ArrayList<>();
    List<ServiceConfigurationError> failures = new ArrayList<>();
    Iterator<ServiceLoader.Provider<S>> providers = loader.stream().iterator();
    for (int failed = 0; failed < MAX_FAILURES; failed++) {
      try {
        while (providers.hasNext()) {
          found.add(providers.next());
        }
        break;
      } catch (ServiceConfigurationError e) {
        addIfNew(failures, e);
      } catch (LinkageError | RuntimeException e) {
        // On the class path the JDK lets these through as they are.
        addIfNew(
            failures, new ServiceConfigurationError(loader + ": cannot load a provider: " + e, e));
      }
    }
    found.sort(ByName.PROVIDERS);
    failures.sort(ByName.FAILURES);
    return new Providers<>(found, failures);
  }

  /**
   * Makes a new instance of every provider, in the order of {@link #list}.
   *
   * @param loader where to look; it is {@linkplain ServiceLoader#reload() reloaded} first
   * @return the instances in the order of their classes' names, and a failure for each provider
   *     that could not be listed or that threw while it was made
   */
  public static <S> Providers<S> load(ServiceLoader<S> loader) {
    Providers<ServiceLoader.Provider<S>> listed = list(loader);
    List<S> instances = new ArrayList<>();
    List<ServiceConfigurationError> failures = new ArrayList<>(listed.failures());
    for (ServiceLoader.Provider<S> provider : listed.found()) {
      try {
        instances.add(provider.get());
      } catch (ServiceConfigurationError e) {
        failures.add(e);
      }
    }
    // The type of a static provider() method is only what it declares, which several may share.
    instances.sort(ByName.INSTANCES);
    failures.sort(ByName.FAILURES);
    return new Providers<>(instances, failures);
  }

  /**
   * Loads the jars that lie directly in a folder as one new module layer. A jar without a module
   * descriptor becomes an automatic module. A jar that cannot be read or resolved is left out and
   * reported, and a library that the host already has is taken from the host.
   *
   * <p>The host may be on the class path. Whatever a plug-in {@code requires} and no module
   * supplies is then looked for there.
   *
   * @param folder holds the plug-ins and the libraries they need
   * @param host a class of the program that the plug-ins extend, usually the service interface; its
   *     layer and its class loader become the parents of the new ones
   * @throws IOException if the folder is absent or cannot be listed
   */
  public static Plugins loadPlugins(Path folder, Class<?> host) throws IOException {
    PluginLayer loaded = PluginLayer.load(folder, host);
    return new Plugins(loaded.layer(), loaded.classLoader(), loaded.failures());
  }

  private static void addIfNew(
      List<ServiceConfigurationError> failures, ServiceConfigurationError failure) {
    for (ServiceConfigurationError known : failures) {
      if (ByName.FAILURES.compare(known, failure) == 0) {
        return;
      }
    }
    failures.add(failure);
  }

  private enum ByName implements Comparator<Object> {
    PROVIDERS,
    INSTANCES,
    FAILURES;

    @Override
    public int compare(Object left, Object right) {
      return nameOf(left).compareTo(nameOf(right));
    }

    private String nameOf(Object item) {
      if (this == PROVIDERS) {
        return ((ServiceLoader.Provider<?>) item).type().getName();
      }
      return this == INSTANCES ? item.getClass().getName() : item.toString();
    }
  }
}
