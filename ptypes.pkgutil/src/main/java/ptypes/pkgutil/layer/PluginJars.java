package ptypes.pkgutil.layer;

import java.io.IOException;
import java.lang.module.FindException;
import java.lang.module.ModuleDescriptor;
import java.lang.module.ModuleFinder;
import java.lang.module.ModuleReader;
import java.lang.module.ModuleReference;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.ServiceConfigurationError;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Stream;

/**
 * Reads jars as modules and sets aside each that would make the JDK refuse the whole layer. Of two
 * jars that clash, the one whose file name sorts first stays.
 */
final class PluginJars {
  private final Class<?> host;
  private final ClassLoader hostLoader;
  private final ModuleLayer hostLayer;
  private final Map<ModuleReference, Path> accepted = new LinkedHashMap<>();
  private final Map<String, Path> moduleOwners = new HashMap<>();
  private final Map<String, String> packageOwners = new HashMap<>();
  private final Map<Path, ServiceConfigurationError> failures = new TreeMap<>();

  PluginJars(Class<?> host, ClassLoader hostLoader, ModuleLayer hostLayer) {
    this.host = host;
    this.hostLoader = hostLoader;
    this.hostLayer = hostLayer;
    packageOwners.put(host.getPackageName(), "the host");
    reserveExports(hostLayer);
  }

  void addAll(Path folder) throws IOException {
    List<Path> jars;
    try (Stream<Path> files = Files.list(folder)) {
      jars = files.filter(PluginJars::isJar).sorted().toList();
    }
    for (Path jar : jars) {
      try {
        for (ModuleReference module : ModuleFinder.of(jar).findAll()) {
          add(jar, module);
        }
      } catch (FindException | IOException e) {
        fail(jar, e);
      }
    }
  }

  Collection<ModuleReference> modules() {
    return accepted.keySet();
  }

  void reject(ModuleReference module, Exception reason) {
    Path jar = accepted.remove(module);
    if (jar != null) {
      fail(jar, reason);
    }
  }

  List<ServiceConfigurationError> failures() {
    return new ArrayList<>(failures.values());
  }

  private static boolean isJar(Path file) {
    String name = String.valueOf(file.getFileName());
    // macOS leaves a hidden "._name.jar" beside each file it copies to a foreign file system.
    return name.endsWith(".jar") && !name.startsWith(".") && !Files.isDirectory(file);
  }

  private void add(Path jar, ModuleReference module) throws IOException {
    ModuleDescriptor descriptor = module.descriptor();
    if (hostLayer.findModule(descriptor.name()).isPresent() || isOnHostClassPath(module)) {
      return;
    }
    Path twin = moduleOwners.get(descriptor.name());
    if (twin != null) {
      throw new FindException("module " + descriptor.name() + " is also in " + twin);
    }
    for (String name : new TreeSet<>(descriptor.packages())) {
      String owner = (name + ".").startsWith("java.") ? "the JDK" : packageOwners.get(name);
      if (owner != null) {
        throw new FindException("package " + name + " belongs to " + owner);
      }
    }
    accepted.put(module, jar);
    moduleOwners.put(descriptor.name(), jar);
    descriptor.packages().forEach(name -> packageOwners.put(name, jar.toString()));
  }

  /** A second copy of the host's classes would give providers of a second, unrelated service. */
  private boolean isOnHostClassPath(ModuleReference module) throws IOException {
    if (host.getModule().isNamed() || module.descriptor().packages().isEmpty()) {
      return false;
    }
    try (ModuleReader reader = module.open();
        Stream<String> names = reader.list()) {
      return names
          .filter(name -> name.endsWith(".class") && !name.equals("module-info.class"))
          .allMatch(name -> hostLoader.getResource(name) != null);
    }
  }

  private void reserveExports(ModuleLayer layer) {
    for (Module module : layer.modules()) {
      for (String name : module.getPackages()) {
        if (module.isExported(name)) {
          packageOwners.putIfAbsent(name, module.toString());
        }
      }
    }
    layer.parents().forEach(this::reserveExports);
  }

  private void fail(Path jar, Exception reason) {
    Throwable cause = reason.getCause();
    String why = reason.getMessage() + (cause == null ? "" : ": " + cause.getMessage());
    failures.put(jar, new ServiceConfigurationError("Cannot load " + jar + ": " + why, reason));
  }
}
