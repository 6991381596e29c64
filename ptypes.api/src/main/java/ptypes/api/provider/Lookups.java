package ptypes.api.provider;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.ServiceLoader;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import ptypes.api.StorageException;
import ptypes.api.heap.HeapProvider;
import ptypes.api.rows.TableType;
import ptypes.api.spi.TypeProvider;
import ptypes.pkgutil.Plugins;
import ptypes.pkgutil.Providers;
import ptypes.pkgutil.Services;

/** Asks the class loaders in reach for providers. */
public final class Lookups {
  private Lookups() {}

  public static HeapProvider heapProvider() {
    ClassLoader loader = Lookups.class.getClassLoader();
    ServiceLoader<HeapProvider> heaps = ServiceLoader.load(HeapProvider.class, loader);
    Providers<HeapProvider> providers = Services.load(heaps);
    if (!providers.failures().isEmpty() && loader != null) {
      // On the class path, ptypes.mmap cannot even be loaded before it has the export.
      export(HeapProvider.class, loader.getUnnamedModule());
      providers = Services.load(heaps);
    }
    if (providers.found().isEmpty()) {
      throw new StorageException(
          "Nothing here can keep a store in a file. Add the module ptypes.mmap to the module path"
              + " or the class path; for jlink, name it in --add-modules",
          providers.failures().isEmpty() ? null : providers.failures().getFirst());
    }
    return providers.found().getFirst();
  }

  /** Returns the types that ptypes, the thread, the root's interface and the folders can see. */
  public static ProvidedTypes types(@Nullable Class<?> root, List<Path> pluginFolders) {
    Set<@Nullable ClassLoader> loaders = new LinkedHashSet<>();
    loaders.add(Lookups.class.getClassLoader());
    loaders.add(Thread.currentThread().getContextClassLoader());
    loaders.add((root == null ? Lookups.class : root).getClassLoader());
    List<Throwable> failures = new ArrayList<>();
    for (Path folder : pluginFolders) {
      try {
        Plugins plugins = Services.loadPlugins(folder, TypeProvider.class);
        loaders.add(plugins.classLoader());
        failures.addAll(plugins.failures());
      } catch (IOException e) {
        throw new StorageException("Cannot read the plug-in folder " + folder + ": " + e, e);
      }
    }
    List<TypeProvider> providers = new ArrayList<>();
    Set<Class<?>> seen = new HashSet<>();
    for (ClassLoader loader : loaders) {
      Providers<TypeProvider> found = Services.load(ServiceLoader.load(TypeProvider.class, loader));
      failures.addAll(found.failures());
      for (TypeProvider provider : found.found()) {
        if (seen.add(provider.getClass())) {
          if (provider.getClass().getPackageName().equals("ptypes.collections.provider")) {
            export(TableType.class, provider.getClass().getModule());
          }
          providers.add(provider);
        }
      }
    }
    return new ProvidedTypes(providers, failures);
  }

  /** A qualified export in the descriptor misses a jar on the class path, or in another layer. */
  private static void export(Class<?> contract, Module to) {
    Lookups.class.getModule().addExports(contract.getPackageName(), to);
  }
}
