package ptypes.pkgutil;

import java.util.List;
import java.util.ServiceConfigurationError;

/**
 * The outcome of a search for service providers: those that work, and why the others do not.
 *
 * @param <T> the service, or a {@link java.util.ServiceLoader.Provider} of it
 * @param found the providers that work, in a stable order
 * @param failures what is wrong with the others, each with the exception behind it as its cause
 */
public record Providers<T>(List<T> found, List<ServiceConfigurationError> failures) {
  /** Takes unmodifiable copies of both lists. */
  public Providers {
    found = List.copyOf(found);
    failures = List.copyOf(failures);
  }

  /**
   * Returns the providers to a caller that tolerates no broken one.
   *
   * @throws ServiceConfigurationError if there are failures; the first is its cause and the others
   *     are suppressed
   */
  public List<T> orThrow() {
    if (failures.isEmpty()) {
      return found;
    }
    ServiceConfigurationError first = failures.get(0);
    List<ServiceConfigurationError> others = failures.subList(1, failures.size());
    String more = others.isEmpty() ? "" : " (and " + others.size() + " more)";
    ServiceConfigurationError all = new ServiceConfigurationError(first.getMessage() + more, first);
    others.forEach(all::addSuppressed);
    throw all;
  }
}
