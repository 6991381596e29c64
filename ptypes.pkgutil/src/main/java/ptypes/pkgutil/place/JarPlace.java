package ptypes.pkgutil.place;

import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import java.util.zip.ZipFile;

/** A folder in a jar, as this release of Java sees it if the jar is a multi-release one. */
record JarPlace(Path jar, String folder) implements Place {
  static JarFile openJar(Path jar) throws IOException {
    return new JarFile(jar.toFile(), true, ZipFile.OPEN_READ, JarFile.runtimeVersion());
  }

  @Override
  public Place child(String name) {
    return new JarPlace(jar, folder + name);
  }

  @Override
  public List<String> files() throws IOException {
    if (Files.notExists(jar)) {
      return List.of();
    }
    try (JarFile archive = openJar(jar)) {
      return Places.filesBelow(folder, archive.versionedStream().map(JarEntry::getName));
    }
  }

  @Override
  public Optional<InputStream> open(String file) throws IOException {
    JarFile archive = openJar(jar);
    return Places.openIn(
        archive,
        () -> {
          JarEntry entry = archive.getJarEntry(folder + file);
          return entry == null || entry.isDirectory()
              ? Optional.empty()
              : Optional.of(archive.getInputStream(entry));
        });
  }

  @Override
  public Optional<URI> uri() {
    // Readers of jar: URIs cut at the first "!/", which a folder named "new!" would supply.
    String file = jar.toAbsolutePath().normalize().toUri().toString().replace("!", "%21");
    return Optional.of(URI.create("jar:" + file + "!/" + Places.escape(folder)));
  }
}
