package ptypes.pkgutil.place;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.net.JarURLConnection;
import java.net.MalformedURLException;
import java.net.URL;
import java.net.URLClassLoader;
import java.net.URLConnection;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.StringTokenizer;
import java.util.jar.Attributes;
import java.util.jar.JarFile;
import java.util.jar.Manifest;

/**
 * The folders and jars of a class loader and its ancestors. Asking a loader for a folder would miss
 * every jar without directory entries, so the entries are worked out the way the JDK does it.
 */
final class ClassPath {
  private final Set<Path> seen = new HashSet<>();
  private final List<Place> roots = new ArrayList<>();

  private ClassPath() {}

  /** Returns the entries in search order, leaving out those of loaders that do not tell theirs. */
  static List<Place> roots(ClassLoader loader) throws IOException {
    ClassPath classPath = new ClassPath();
    classPath.addLoader(loader);
    return classPath.roots;
  }

  /** Returns where loaders that do not tell their entries say that a folder is. */
  static List<Place> reportedPlaces(ClassLoader loader, String folder) throws IOException {
    List<Place> places = new ArrayList<>();
    if (!tellsItsEntries(loader)) {
      for (URL url : Collections.list(loader.getResources(folder))) {
        places.add(Places.at(Places.toUri(url)));
      }
    }
    return places;
  }

  /** Opens the file that the loader itself would choose. */
  static Optional<InputStream> open(ClassLoader loader, String path) throws IOException {
    URL url = loader.getResource(path);
    if (url == null) {
      return Optional.empty();
    } else if (url.getProtocol().equals("file")) {
      return Places.at(Places.toUri(url)).open("");
    }
    URLConnection connection = url.openConnection();
    // A cached jar would stay open, and stale, after its loader is closed.
    connection.setUseCaches(false);
    InputStream stream = connection.getInputStream();
    if (connection instanceof JarURLConnection jar && jar.getJarEntry().isDirectory()) {
      stream.close();
      return Optional.empty();
    }
    return Optional.of(stream);
  }

  private static boolean tellsItsEntries(ClassLoader loader) {
    if (isApplicationLoader(loader) || loader.equals(ClassLoader.getPlatformClassLoader())) {
      return true;
    }
    return loader instanceof URLClassLoader urls
        && List.of(urls.getURLs()).stream().allMatch(url -> url.getProtocol().equals("file"))
        && (loader.getParent() == null || tellsItsEntries(loader.getParent()));
  }

  /**
   * The loader of {@code java.class.path} is the system loader, or its parent if that is custom.
   */
  private static boolean isApplicationLoader(ClassLoader loader) {
    return "app".equals(loader.getName())
        && loader.getClass().getModule().equals(Object.class.getModule())
        && !(loader instanceof URLClassLoader);
  }

  private void addLoader(ClassLoader loader) throws IOException {
    if (loader.getParent() != null) {
      addLoader(loader.getParent());
    }
    if (loader instanceof URLClassLoader urls) {
      for (URL url : urls.getURLs()) {
        addUrl(url);
      }
    } else if (isApplicationLoader(loader)) {
      String classPath = System.getProperty("java.class.path", "");
      // An empty class path means the working folder, unless the main class is in a module.
      if (!classPath.isEmpty() || System.getProperty("jdk.module.main") == null) {
        for (String entry : classPath.split(File.pathSeparator, -1)) {
          addEntry(new File(entry).getCanonicalFile().toPath());
        }
      }
    }
  }

  private void addUrl(URL url) throws IOException {
    if (url.getProtocol().equals("file")
        && Places.at(Places.toUri(url)) instanceof FolderPlace place
        // To a class loader only a URL that ends in a slash is a folder.
        && url.getPath().endsWith("/") == Files.isDirectory(place.path())) {
      addEntry(place.path());
    }
  }

  private void addEntry(Path entry) throws IOException {
    if (!seen.add(entry.toAbsolutePath().normalize())) {
      return;
    }
    Optional<Place> root = Places.root(entry);
    root.ifPresent(roots::add);
    if (root.isPresent() && root.get() instanceof JarPlace) {
      addManifestEntries(entry);
    }
  }

  private void addManifestEntries(Path jar) throws IOException {
    Manifest manifest;
    try (JarFile archive = JarPlace.openJar(jar)) {
      manifest = archive.getManifest();
    }
    String entries =
        manifest == null ? null : manifest.getMainAttributes().getValue(Attributes.Name.CLASS_PATH);
    if (entries == null) {
      return;
    }
    URL base = jar.toUri().toURL();
    for (StringTokenizer words = new StringTokenizer(entries); words.hasMoreTokens(); ) {
      addRelative(base, words.nextToken());
    }
  }

  private void addRelative(URL base, String reference) throws IOException {
    URL url;
    try {
      url = new URL(base, reference);
    } catch (MalformedURLException ignoredByTheJvmToo) {
      return;
    }
    addUrl(url);
  }
}
