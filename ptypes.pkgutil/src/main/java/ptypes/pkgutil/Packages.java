package ptypes.pkgutil;

import java.io.IOException;
import java.io.InputStream;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.reflect.InaccessibleObjectException;
import java.net.URI;
import java.nio.charset.Charset;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import ptypes.pkgutil.name.NameResolver;
import ptypes.pkgutil.name.Names;
import ptypes.pkgutil.place.PathExtender;
import ptypes.pkgutil.place.Scope;
import ptypes.pkgutil.place.Text;

/**
 * The packages that one caller can see, whether they lie in class folders, jars, named modules or a
 * run-time image.
 *
 * <pre>{@code
 * Packages packages = Packages.of(MethodHandles.lookup());
 * String schema = packages.getText("com.example.db", "sql/schema.sql").orElseThrow();
 * List<PackageEntry> rules = packages.iterModules("com.example.rules");
 * }</pre>
 *
 * <p>A package name is dotted, and {@code ""} is the top level. A resource name is relative to its
 * package, with {@code /} between folders.
 *
 * <p>Instances are immutable and thread-safe. Each acts with the rights of its lookup, so share it
 * only with code that you would give the lookup.
 */
public final class Packages {
  private final MethodHandles.Lookup caller;
  private final Scope scope;

  private Packages(MethodHandles.Lookup caller, ModuleLayer layer, ClassLoader loader) {
    this.caller = caller;
    this.scope = new Scope(caller.lookupClass().getModule(), layer, loader);
  }

  /**
   * Returns the packages of the caller's module layer and its ancestors, and of the class path of
   * the caller's class loader and its ancestors.
   *
   * @param caller the result of {@link MethodHandles#lookup()}, which proves who asks
   * @throws IllegalArgumentException if the lookup lacks full privilege access
   */
  public static Packages of(MethodHandles.Lookup caller) {
    if (!caller.hasFullPrivilegeAccess()) {
      throw new IllegalArgumentException(
          "The lookup " + caller + " lacks full privilege access; pass MethodHandles.lookup()");
    }
    Module module = caller.lookupClass().getModule();
    return new Packages(
        caller,
        Objects.requireNonNullElse(module.getLayer(), ModuleLayer.boot()),
        Objects.requireNonNullElse(module.getClassLoader(), ClassLoader.getSystemClassLoader()));
  }

  /** Returns a copy that takes its modules from {@code layer} and its ancestors. */
  public Packages in(ModuleLayer layer) {
    return new Packages(caller, Objects.requireNonNull(layer, "layer"), scope.loader());
  }

  /** Returns a copy that takes its class path from {@code loader} and its ancestors. */
  public Packages in(ClassLoader loader) {
    return new Packages(caller, scope.layer(), Objects.requireNonNull(loader, "loader"));
  }

  /**
   * Opens a resource as a stream, which the caller closes. The caller's own module is searched
   * first, then the other modules, then the class path.
   *
   * @return empty if the package or the resource is absent, or if the name is that of a folder
   * @throws IllegalArgumentException if the resource name is empty or rooted, or holds a backslash
   *     or a {@code ..} segment
   * @throws InaccessibleObjectException if another module has the resource and does not open its
   *     package to the caller; the message gives the missing {@code opens}
   * @throws IOException if the resource is there but cannot be opened
   */
  public Optional<InputStream> openData(String packageName, String resource) throws IOException {
    return scope.open(Names.resourcePath(packageName, resource));
  }

  /**
   * Reads all the bytes of a resource. It finds and fails as {@link #openData} does.
   *
   * @return empty if the package or the resource is absent
   * @throws IOException if the resource is there but cannot be read
   */
  public Optional<byte[]> getData(String packageName, String resource) throws IOException {
    try (InputStream in = openData(packageName, resource).orElse(null)) {
      return in == null ? Optional.empty() : Optional.of(in.readAllBytes());
    }
  }

  /**
   * Reads a resource as UTF-8, or as the UTF-16 or UTF-32 that a byte-order mark announces. The
   * mark is dropped and line ends are kept. It finds and fails as {@link #openData} does.
   *
   * @return empty if the package or the resource is absent
   * @throws IOException if the resource cannot be read or is not valid in its encoding
   */
  public Optional<String> getText(String packageName, String resource) throws IOException {
    byte[] data = getData(packageName, resource).orElse(null);
    return data == null
        ? Optional.empty()
        : Optional.of(Text.decode(data, Names.resourcePath(packageName, resource)));
  }

  /**
   * Reads a resource in a given encoding, and is otherwise like {@link #getText(String, String)}.
   *
   * @return empty if the package or the resource is absent
   * @throws IOException if the resource cannot be read or is not valid in that encoding
   */
  public Optional<String> getText(String packageName, String resource, Charset charset)
      throws IOException {
    Objects.requireNonNull(charset, "charset");
    byte[] data = getData(packageName, resource).orElse(null);
    return data == null
        ? Optional.empty()
        : Optional.of(Text.decode(data, charset, Names.resourcePath(packageName, resource)));
  }

  /**
   * Lists the classes, subpackages and resources directly in a package, sorted by name. It loads no
   * class and needs no {@code opens}. What several jars or modules add to the package is merged. A
   * folder that cannot be read is skipped.
   *
   * @return an empty list if the package is absent
   * @throws IOException if a jar or a module cannot be listed
   */
  public List<PackageEntry> iterModules(String packageName) throws IOException {
    return PackageTree.of(packageName, scope.placesOf(Names.folderOf(packageName))).children();
  }

  /**
   * Lists like {@link #iterModules}, but follows each subpackage with all that is below it.
   *
   * @throws IOException if a jar or a module cannot be listed
   */
  public List<PackageEntry> walkPackages(String packageName) throws IOException {
    return PackageTree.of(packageName, scope.placesOf(Names.folderOf(packageName))).descendants();
  }

  /**
   * Does {@link PackagePaths#extendPath} with these modules and this class path as the search path.
   * A place in a run-time image has a {@code jrt:} URI.
   *
   * @throws IOException if a folder, a jar or a {@code .pkg} file cannot be read
   */
  public List<URI> extendPath(List<URI> path, String packageName) throws IOException {
    String folder = Names.folderOf(packageName);
    return PathExtender.extend(
        path, packageName, scope.roots(folder), scope.reportedPlaces(folder));
  }

  /**
   * Finds a class, or something in one, by a name such as {@code java.time.Duration:ZERO}.
   *
   * <table>
   *   <caption>Names and their results</caption>
   *   <tr><th>Name<th>Result
   *   <tr><td>{@code java.util.Map.Entry}<td>the {@link Class}, not initialised
   *   <tr><td>{@code java.lang.Math:PI}<td>the value of the static field
   *   <tr><td>{@code java.lang.Math:sqrt}<td>a {@link MethodHandle}
   *   <tr><td>{@code java.lang.Math:max(int, int)}<td>a handle for one of several overloads
   *   <tr><td>{@code java.lang.System:out.flush}<td>a handle bound to the field's value
   * </table>
   *
   * <p>A dot may stand for the colon. Fields and methods must be accessible to the caller, whose
   * module is made to read theirs, as reflection assumes. Reading a field initialises its class, so
   * resolve only names that you trust.
   *
   * @return null only for a field that holds null
   * @throws IllegalArgumentException if the name is malformed
   * @throws ReflectiveOperationException if the class or member is absent, inaccessible or
   *     ambiguous, or a class cannot be linked or initialised
   */
  public @Nullable Object resolveName(String name) throws ReflectiveOperationException {
    return new NameResolver(caller, scope::findClass).resolve(name);
  }
}
