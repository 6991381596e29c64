package ptypes.pkgutil.layer;

import java.io.IOException;
import java.lang.module.Configuration;
import java.lang.module.ModuleDescriptor;
import java.lang.module.ModuleDescriptor.Requires;
import java.lang.module.ModuleFinder;
import java.lang.module.ModuleReader;
import java.lang.module.ModuleReference;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;

/**
 * Lets named modules plug into a host on the class path.
 *
 * <p>The resolver insists that each {@code requires} names a module, and that one of those exports
 * the package of each service. So a layer of empty stand-ins goes between the host and the
 * plug-ins. Its class loader defines nothing and passes every request on to the host's.
 */
final class ClassPathBridge {
  /** Exports the packages of the host's services. Every stand-in passes it on. */
  private static final String SERVICES = "ptypes.pkgutil.classpath";

  private ClassPathBridge() {}

  /** Returns a layer with a stand-in for each module that the plug-ins require in vain. */
  static ModuleLayer define(
      Collection<ModuleReference> plugins, ModuleLayer hostLayer, ClassLoader hostLoader) {
    Set<String> missingModules = new TreeSet<>();
    Set<String> servicePackages = new HashSet<>();
    for (ModuleReference plugin : plugins) {
      ModuleDescriptor descriptor = plugin.descriptor();
      descriptor.requires().forEach(requires -> missingModules.add(requires.name()));
      descriptor.uses().forEach(service -> servicePackages.add(packageOf(service)));
      descriptor.provides().forEach(provides -> servicePackages.add(packageOf(provides.service())));
    }
    for (ModuleReference plugin : plugins) {
      missingModules.remove(plugin.descriptor().name());
      servicePackages.removeAll(plugin.descriptor().packages());
    }
    missingModules.removeIf(name -> hostLayer.findModule(name).isPresent());
    hostLayer.modules().forEach(module -> servicePackages.removeAll(module.getPackages()));
    servicePackages.removeIf(name -> name.isEmpty() || (name + ".").startsWith("java."));

    ModuleDescriptor.Builder services = ModuleDescriptor.newModule(SERVICES);
    servicePackages.forEach(services::exports);
    List<StandIn> standIns = new ArrayList<>(List.of(new StandIn(services.build())));
    for (String name : missingModules) {
      standIns.add(
          new StandIn(
              ModuleDescriptor.newModule(name)
                  .requires(Set.of(Requires.Modifier.TRANSITIVE), SERVICES)
                  .build()));
    }
    FixedFinder finder = new FixedFinder(standIns);
    Configuration resolved =
        hostLayer.configuration().resolve(finder, ModuleFinder.of(), finder.names());
    ClassLoader relay = new ClassLoader("class path", hostLoader) {};
    return hostLayer.defineModules(resolved, name -> relay);
  }

  /** Has each plug-in read the class path, and grants it what was granted to a stand-in. */
  static void connect(ModuleLayer.Controller plugins, ModuleLayer bridge, Class<?> host) {
    Set<String> standIns = new HashSet<>();
    bridge.modules().forEach(module -> standIns.add(module.getName()));
    for (Module plugin : plugins.layer().modules()) {
      for (ClassLoader loader = host.getClassLoader();
          loader != null;
          loader = loader.getParent()) {
        Module classPath = loader.getUnnamedModule();
        plugins.addReads(plugin, classPath);
        plugin.getDescriptor().exports().stream()
            .filter(exports -> !Collections.disjoint(exports.targets(), standIns))
            .forEach(exports -> plugins.addExports(plugin, exports.source(), classPath));
        plugin.getDescriptor().opens().stream()
            .filter(opens -> !Collections.disjoint(opens.targets(), standIns))
            .forEach(opens -> plugins.addOpens(plugin, opens.source(), classPath));
      }
    }
  }

  private static String packageOf(String className) {
    return className.substring(0, Math.max(0, className.lastIndexOf('.')));
  }

  private static final class StandIn extends ModuleReference {
    StandIn(ModuleDescriptor descriptor) {
      super(descriptor, null);
    }

    @Override
    public ModuleReader open() throws IOException {
      throw new IOException(descriptor().name() + " stands in for the class path and has no files");
    }
  }
}
