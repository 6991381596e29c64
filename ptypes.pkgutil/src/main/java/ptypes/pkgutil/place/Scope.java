package ptypes.pkgutil.place;

import java.io.IOException;
import java.io.InputStream;
import java.lang.module.ModuleReference;
import java.lang.reflect.InaccessibleObjectException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import ptypes.pkgutil.name.Names;

/** The modules and the class path that one module searches. */
public record Scope(Module caller, ModuleLayer layer, ClassLoader loader) {
  /** Opens a file by its full name, if encapsulation lets the caller. */
  public Optional<InputStream> open(String path) throws IOException {
    if (path.isEmpty() || path.endsWith("/")) {
      return Optional.empty();
    }
    String packageName = Names.packageOf(path);
    List<Module> closed = new ArrayList<>();
    for (Module module : modules(packageName)) {
      if (hides(module, packageName) && !path.endsWith(".class")) {
        closed.add(module);
        continue;
      }
      Optional<InputStream> file = rootOf(module).open(path);
      if (file.isPresent()) {
        return file;
      }
    }
    Optional<InputStream> file = ClassPath.open(loader, path);
    if (file.isEmpty()) {
      for (Module module : closed) {
        refuseIfPresent(module, path);
      }
    }
    return file;
  }

  /** Returns the top of each module and class path entry that may have a folder. */
  public List<Place> roots(String folder) throws IOException {
    List<Place> roots = new ArrayList<>();
    modules(Names.packageOf(folder)).forEach(module -> roots.add(rootOf(module)));
    roots.addAll(ClassPath.roots(loader));
    return roots;
  }

  /** Returns a folder's place in every module and class path entry that may have it. */
  public List<Place> placesOf(String folder) throws IOException {
    List<Place> places = new ArrayList<>();
    roots(folder).forEach(root -> places.add(root.child(folder)));
    places.addAll(reportedPlaces(folder));
    return places;
  }

  /** Returns a folder's places in class loaders whose roots cannot be known. */
  public List<Place> reportedPlaces(String folder) throws IOException {
    return ClassPath.reportedPlaces(loader, folder);
  }

  /** Loads a class by its binary name, without initialising it. */
  public Optional<Class<?>> findClass(String name) {
    String packageName = Names.packageOf(name.replace('.', '/'));
    for (Module module : modules(packageName)) {
      Class<?> type =
          module.getPackages().contains(packageName) ? Class.forName(module, name) : null;
      if (type != null) {
        return Optional.of(type);
      }
    }
    try {
      return Optional.of(Class.forName(name, false, loader));
    } catch (ClassNotFoundException e) {
      return Optional.empty();
    }
  }

  /** Returns the caller's module first, then each layer's by name, nearest layer first. */
  private List<Module> modules(String packageName) {
    Set<Module> all = new LinkedHashSet<>();
    addModules(layer, all);
    return all.stream()
        .filter(module -> mayHave(module, packageName))
        .sorted(Comparator.comparing(module -> !module.equals(caller)))
        .toList();
  }

  private static void addModules(ModuleLayer layer, Set<Module> all) {
    layer.modules().stream().sorted(Comparator.comparing(Module::getName)).forEach(all::add);
    layer.parents().forEach(parent -> addModules(parent, all));
  }

  /**
   * A module need not declare a folder of resources as a package, so any module may have any
   * folder. Only the JDK's own, which are large and many, are taken at their word.
   */
  private static boolean mayHave(Module module, String packageName) {
    boolean ofJdk = module.getName().startsWith("java.") || module.getName().startsWith("jdk.");
    String prefix = packageName + ".";
    return !ofJdk
        || packageName.isEmpty()
        || module.getPackages().stream()
            .anyMatch(own -> (own + ".").startsWith(prefix) || prefix.startsWith(own + "."));
  }

  private static Place rootOf(Module module) {
    ModuleReference reference =
        module.getLayer().configuration().findModule(module.getName()).orElseThrow().reference();
    return new ModulePlace(reference, "");
  }

  private boolean hides(Module module, String packageName) {
    return module.getPackages().contains(packageName) && !module.isOpen(packageName, caller);
  }

  private void refuseIfPresent(Module module, String path) throws IOException {
    Optional<InputStream> file = rootOf(module).open(path);
    if (file.isEmpty()) {
      return;
    }
    file.get().close();
    String packageName = Names.packageOf(path);
    String opens = "opens " + packageName + (caller.isNamed() ? " to " + caller.getName() : "");
    throw new InaccessibleObjectException(
        "Cannot read %s: %s does not open its package to %s. Add \"%s;\" to its module-info.java"
            .formatted(path, module, caller.isNamed() ? caller : "the class path", opens));
  }
}
