package ptypes.pkgutil;

import java.io.IOException;
import java.net.URI;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import ptypes.pkgutil.place.PathExtender;
import ptypes.pkgutil.place.Place;
import ptypes.pkgutil.place.Places;

/**
 * Builds and lists the path of a package: the places that hold its files, as Python's {@code
 * __path__} does. A place is the URI of a folder, such as {@code file:///app/classes/com/example/}
 * or {@code jar:file:///app/lib.jar!/com/example/}. Any thread may call these methods.
 */
public final class PackagePaths {
  private PackagePaths() {}

  /**
   * Returns {@code path} followed by every place on a search path that contributes to a package,
   * each place once. A folder contributes if there is a file somewhere below it.
   *
   * <p>A file {@code com.example.pkg} adds places to the package {@code com.example}. It may lie in
   * a place of the parent package or at the top of a search path entry. Each line names a folder,
   * which need not exist; blank lines and lines that start with {@code #} are skipped.
   *
   * @param path the places known so far; it is not changed
   * @param searchPath class folders and jars; entries that are neither are skipped
   * @throws IOException if a folder, a jar or a {@code .pkg} file cannot be read
   */
  public static List<URI> extendPath(List<URI> path, String packageName, List<Path> searchPath)
      throws IOException {
    List<Place> roots = new ArrayList<>();
    for (Path entry : searchPath) {
      Places.root(entry).ifPresent(roots::add);
    }
    return PathExtender.extend(path, packageName, roots, List.of());
  }

  /**
   * Lists like {@link Packages#iterModules}, taking the package to consist of the given places.
   *
   * @param path {@code file:}, {@code jar:file:} or {@code jrt:} URIs. A {@code file:} URI may name
   *     a jar or a folder in one. Absent places are skipped
   * @throws IOException if a place cannot be listed or has another kind of URI
   */
  public static List<PackageEntry> iterModules(List<URI> path, String packageName)
      throws IOException {
    return PackageTree.of(packageName, placesAt(path)).children();
  }

  /**
   * Lists like {@link Packages#walkPackages}, taking the package to consist of the given places.
   *
   * @param path {@code file:}, {@code jar:file:} or {@code jrt:} URIs. A {@code file:} URI may name
   *     a jar or a folder in one. Absent places are skipped
   * @throws IOException if a place cannot be listed or has another kind of URI
   */
  public static List<PackageEntry> walkPackages(List<URI> path, String packageName)
      throws IOException {
    return PackageTree.of(packageName, placesAt(path)).descendants();
  }

  private static List<Place> placesAt(List<URI> path) throws IOException {
    List<Place> places = new ArrayList<>();
    for (URI uri : path) {
      places.add(Places.toList(uri));
    }
    return places;
  }
}
