package ptypes.pkgutil;

import java.util.Objects;

/**
 * A class, subpackage or resource in a package. It says nothing of where the package lies, so a
 * folder and a jar made from it give equal entries.
 *
 * @param packageName the package that holds the entry, or {@code ""} at the top level
 * @param name the name within that package; for a resource, the one that {@link Packages#getData}
 *     takes
 * @param kind which of the three the entry is
 */
public record PackageEntry(String packageName, String name, Kind kind) {
  /** What a package can hold. */
  public enum Kind {
    /** A class file. A nested class has its binary name, such as {@code Map$Entry}. */
    CLASS,
    /** A folder whose name is a Java identifier, with a file somewhere below it. */
    PACKAGE,
    /** Any other file. Its name starts with its folders, where these cannot be packages. */
    RESOURCE
  }

  /** Refuses null components. */
  public PackageEntry {
    Objects.requireNonNull(packageName, "packageName");
    Objects.requireNonNull(name, "name");
    Objects.requireNonNull(kind, "kind");
  }

  /**
   * Returns the full name: {@code com.example.Main} for a class or a package, and {@code
   * com/example/logo.png} for a resource.
   */
  public String qualifiedName() {
    if (packageName.isEmpty()) {
      return name;
    }
    return kind == Kind.RESOURCE
        ? packageName.replace('.', '/') + "/" + name
        : packageName + "." + name;
  }
}
