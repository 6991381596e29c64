package ptypes.pkgutil;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.lang.invoke.MethodHandles;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.io.TempDir;

/** Makes folders and jars, and class loaders over them. */
abstract class ClassPathFixture {
  @TempDir Path work;
  private final List<URLClassLoader> loaders = new ArrayList<>();

  @AfterEach
  final void closeLoaders() throws IOException {
    for (URLClassLoader loader : loaders) {
      loader.close();
    }
  }

  final Path write(String name, byte[] content) throws IOException {
    Path file = work.resolve(name);
    Files.createDirectories(file.getParent());
    return Files.write(file, content);
  }

  final Path write(String name, String content) throws IOException {
    return write(name, content.getBytes(UTF_8));
  }

  /** Makes a jar in which each file holds its own name. */
  final Path jar(String name, String... files) throws IOException {
    Path jar = write(name, "");
    try (ZipOutputStream out = new ZipOutputStream(Files.newOutputStream(jar))) {
      for (String file : files) {
        out.putNextEntry(new ZipEntry(file));
        out.write(file.endsWith("/") ? new byte[0] : file.getBytes(UTF_8));
      }
    }
    return jar;
  }

  final ClassLoader loaderOf(Path... entries) throws IOException {
    URL[] urls = new URL[entries.length];
    for (int i = 0; i < urls.length; i++) {
      urls[i] = entries[i].toUri().toURL();
    }
    return loaderOf(urls);
  }

  final ClassLoader loaderOf(URL... urls) {
    URLClassLoader loader = new URLClassLoader(urls, getClass().getClassLoader());
    loaders.add(loader);
    return loader;
  }

  final Packages packagesIn(Path... entries) throws IOException {
    return Packages.of(MethodHandles.lookup()).in(loaderOf(entries));
  }
}
