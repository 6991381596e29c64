package ptypes.pkgutil.place;

import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import ptypes.pkgutil.name.Names;

/** Finds the places that contribute to a package, following {@code .pkg} files. */
public final class PathExtender {
  private PathExtender() {}

  /**
   * Returns {@code path} and then the package's places below {@code roots} and {@code others}, each
   * once.
   */
  public static List<URI> extend(
      List<URI> path, String packageName, List<Place> roots, List<Place> others)
      throws IOException {
    List<URI> all = new ArrayList<>(path);
    List<Place> places = new ArrayList<>(placesOf(Names.checkPackage(packageName), roots));
    places.addAll(others);
    for (Place place : places) {
      place.uri().ifPresent(all::add);
    }
    Map<Object, URI> distinct = new LinkedHashMap<>();
    for (URI uri : all) {
      distinct.putIfAbsent(identityOf(uri), uri);
    }
    return List.copyOf(distinct.values());
  }

  /** Searches the parent's places, so that its {@code .pkg} files bring their subpackages along. */
  private static List<Place> placesOf(String packageName, List<Place> roots) throws IOException {
    if (packageName.isEmpty()) {
      return roots;
    }
    int dot = packageName.lastIndexOf('.');
    String folder = packageName.substring(dot + 1) + "/";
    List<Place> places = new ArrayList<>();
    for (Place parent : placesOf(packageName.substring(0, Math.max(0, dot)), roots)) {
      Place place = parent.child(folder);
      if (!place.files().isEmpty()) {
        places.add(place);
      }
      places.addAll(listedIn(parent, packageName + ".pkg"));
    }
    if (dot >= 0) {
      for (Place root : roots) {
        places.addAll(listedIn(root, packageName + ".pkg"));
      }
    }
    return places;
  }

  private static List<Place> listedIn(Place place, String file) throws IOException {
    List<Place> listed = new ArrayList<>();
    try (InputStream in = place.open(file).orElse(null)) {
      if (in == null) {
        return listed;
      }
      String source = place.uri().map(URI::toString).orElse("") + file;
      List<String> lines = Text.decode(in.readAllBytes(), source).lines().toList();
      for (int i = 0; i < lines.size(); i++) {
        String line = lines.get(i).strip();
        try {
          if (!line.isEmpty() && !line.startsWith("#")) {
            listed.add(Places.folderOrInJar(Path.of(line)));
          }
        } catch (InvalidPathException e) {
          throw new IOException(source + ", line " + (i + 1) + ": " + e.getReason(), e);
        }
      }
    }
    return listed;
  }

  /** Returns something equal for all spellings of one place, and all links to it. */
  private static Object identityOf(URI uri) throws IOException {
    Place place;
    try {
      place = Places.toList(uri);
    } catch (IOException notAFolderOrJar) {
      return uri.normalize();
    }
    if (place instanceof JarPlace inJar) {
      return new JarPlace(canonical(inJar.jar()), inJar.folder());
    }
    return canonical(((FolderPlace) place).path());
  }

  private static Path canonical(Path path) throws IOException {
    return Files.exists(path) ? path.toRealPath() : path.normalize();
  }
}
