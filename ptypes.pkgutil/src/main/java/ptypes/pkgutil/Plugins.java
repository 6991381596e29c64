package ptypes.pkgutil;

import java.util.List;
import java.util.ServiceConfigurationError;

/**
 * A folder of jars that {@link Services#loadPlugins} has loaded. The jars stay open until their
 * classes and this object are unreachable. Instances are immutable.
 */
public final class Plugins {
  private final ModuleLayer layer;
  private final ClassLoader classLoader;
  private final List<ServiceConfigurationError> failures;

  Plugins(ModuleLayer layer, ClassLoader classLoader, List<ServiceConfigurationError> failures) {
    this.layer = layer;
    this.classLoader = classLoader;
    this.failures = List.copyOf(failures);
  }

  /** Returns the new layer, with one module for each jar that was loaded. */
  public ModuleLayer layer() {
    return layer;
  }

  /**
   * Returns the loader of all the plug-ins' classes, or the host's if there are no plug-ins. Given
   * to {@link java.util.ServiceLoader#load(Class, ClassLoader)}, it finds their providers together
   * with the host's own, on the module path and the class path alike.
   */
  public ClassLoader classLoader() {
    return classLoader;
  }

  /** Returns one error for each jar that was left out, naming the file and the reason. */
  public List<ServiceConfigurationError> failures() {
    return failures;
  }

  @Override
  public String toString() {
    return "Plugins[" + layer + "; " + failures.size() + " left out]";
  }
}
