package ptypes.pkgutil.layer;

import java.lang.module.ModuleFinder;
import java.lang.module.ModuleReference;
import java.util.Collection;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;

/** Finds the modules it was given. */
final class FixedFinder implements ModuleFinder {
  private final Map<String, ModuleReference> byName = new TreeMap<>();

  FixedFinder(Collection<? extends ModuleReference> modules) {
    modules.forEach(module -> byName.put(module.descriptor().name(), module));
  }

  Set<String> names() {
    return byName.keySet();
  }

  @Override
  public Optional<ModuleReference> find(String name) {
    return Optional.ofNullable(byName.get(name));
  }

  @Override
  public Set<ModuleReference> findAll() {
    return Set.copyOf(byName.values());
  }
}
