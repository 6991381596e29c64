package ptypes.pkgutil.place;

import java.io.Closeable;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.net.URISyntaxException;
import java.net.URL;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import java.util.zip.ZipException;

/** Makes places from paths and URIs, and holds what their kinds have in common. */
public final class Places {
  private Places() {}

  /** Returns the top of a class folder or jar. Like the JVM, it passes over anything else. */
  public static Optional<Place> root(Path entry) throws IOException {
    if (Files.isDirectory(entry)) {
      return Optional.of(new FolderPlace(entry));
    } else if (!Files.isRegularFile(entry)) {
      return Optional.empty();
    }
    try {
      JarPlace.openJar(entry).close();
      return Optional.of(new JarPlace(entry, ""));
    } catch (ZipException notAJar) {
      return Optional.empty();
    }
  }

  /** Returns the place with a {@code file:}, {@code jar:file:} or {@code jrt:} URI. */
  public static Place at(URI uri) throws IOException {
    String text = uri.toASCIIString();
    int separator = text.lastIndexOf("!/");
    try {
      if (text.startsWith("file:") || text.startsWith("jrt:")) {
        return new FolderPlace(Path.of(URI.create(text)));
      } else if (text.startsWith("jar:file:") && separator > 0) {
        Path jar = Path.of(URI.create(text.substring("jar:".length(), separator)));
        String folder = URI.create(text.substring(separator + 1)).getPath().substring(1);
        return new JarPlace(jar, folder.isEmpty() || folder.endsWith("/") ? folder : folder + "/");
      }
    } catch (IllegalArgumentException e) {
      throw new IOException("Cannot list " + uri + ": " + e.getMessage(), e);
    }
    throw new IOException("Cannot list " + uri + ": it is not a file:, jar:file: or jrt: URI");
  }

  /** Does what {@link #at} does, but takes a {@code file:} URI into a jar too, as Python does. */
  public static Place toList(URI uri) throws IOException {
    Place place = at(uri);
    return place instanceof FolderPlace folder && "file".equals(uri.getScheme())
        ? folderOrInJar(folder.path())
        : place;
  }

  /** Returns the place at a path such as {@code classes}, {@code a.jar} or {@code a.jar/com}. */
  static Place folderOrInJar(Path path) throws IOException {
    String folder = "";
    Path file = path;
    while (file != null && !Files.exists(file)) {
      folder = file.getFileName() + "/" + folder;
      file = file.getParent();
    }
    Optional<Place> jar = file != null && Files.isRegularFile(file) ? root(file) : Optional.empty();
    return jar.isPresent() ? jar.get().child(folder) : new FolderPlace(path);
  }

  /** Converts a URL, even one that was made without escaping its spaces. */
  static URI toUri(URL url) {
    try {
      return url.toURI();
    } catch (URISyntaxException unescaped) {
      return URI.create(url.getProtocol() + ":" + escape(url.getFile()));
    }
  }

  /** Escapes what the path of a URI may not hold. */
  static String escape(String path) {
    return URLEncoder.encode(path, StandardCharsets.UTF_8)
        .replace("+", "%20")
        .replace("%2F", "/")
        .replace("%3A", ":")
        .replace("%21/", "!/");
  }

  /** Keeps those of an archive's entries that are files below a folder, relative to it. */
  static List<String> filesBelow(String folder, Stream<String> entries) {
    return entries
        .filter(name -> name.startsWith(folder) && !name.endsWith("/"))
        .map(name -> name.substring(folder.length()))
        .toList();
  }

  /** Opens one file of an archive. */
  interface Opener {
    Optional<InputStream> open() throws IOException;
  }

  /** Opens a file, and closes its archive with the stream, or at once if there is no stream. */
  static Optional<InputStream> openIn(Closeable archive, Opener opener) throws IOException {
    Optional<InputStream> file = Optional.empty();
    try {
      file = opener.open();
    } finally {
      if (file.isEmpty()) {
        archive.close();
      }
    }
    return file.map(
        stream ->
            new FilterInputStream(stream) {
              @Override
              public void close() throws IOException {
                try (archive) {
                  super.close();
                }
              }
            });
  }
}
