package ptypes.pkgutil.layer;

import java.io.IOException;
import java.lang.module.Configuration;
import java.lang.module.FindException;
import java.lang.module.ModuleFinder;
import java.lang.module.ModuleReference;
import java.lang.module.ResolutionException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.ServiceConfigurationError;
import java.util.Set;

/** The jars of a folder that could be defined as a layer, and why the others could not. */
public record PluginLayer(
    ModuleLayer layer, ClassLoader classLoader, List<ServiceConfigurationError> failures) {

  /** Defines a layer above that of {@code host}, with one class loader below the host's. */
  public static PluginLayer load(Path folder, Class<?> host) throws IOException {
    ClassLoader hostLoader =
        Objects.requireNonNullElse(host.getClassLoader(), ClassLoader.getPlatformClassLoader());
    ModuleLayer hostLayer =
        Objects.requireNonNullElse(host.getModule().getLayer(), ModuleLayer.boot());
    PluginJars jars = new PluginJars(host, hostLoader, hostLayer);
    jars.addAll(folder);

    ModuleLayer parent =
        host.getModule().isNamed()
            ? hostLayer
            : ClassPathBridge.define(jars.modules(), hostLayer, hostLoader);
    Configuration resolved = resolve(jars, parent.configuration());
    ModuleLayer.Controller controller =
        ModuleLayer.defineModulesWithOneLoader(resolved, List.of(parent), hostLoader);
    if (!host.getModule().isNamed()) {
      ClassPathBridge.connect(controller, parent, host);
    }

    ModuleLayer layer = controller.layer();
    ClassLoader loader =
        layer.modules().stream().findAny().map(Module::getClassLoader).orElse(hostLoader);
    return new PluginLayer(layer, loader, jars.failures());
  }

  /** Resolves each module alone first, so that a missing dependency costs only its dependants. */
  private static Configuration resolve(PluginJars jars, Configuration parent) {
    ModuleFinder all = new FixedFinder(jars.modules());
    for (ModuleReference module : new ArrayList<>(jars.modules())) {
      try {
        parent.resolve(all, ModuleFinder.of(), Set.of(module.descriptor().name()));
      } catch (FindException | ResolutionException e) {
        jars.reject(module, e);
      }
    }
    FixedFinder usable = new FixedFinder(jars.modules());
    return parent.resolve(usable, ModuleFinder.of(), usable.names());
  }
}
