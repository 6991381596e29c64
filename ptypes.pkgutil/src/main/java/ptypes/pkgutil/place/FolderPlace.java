package ptypes.pkgutil.place;

import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.nio.file.FileVisitOption;
import java.nio.file.FileVisitResult;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.SimpleFileVisitor;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** A folder of a file system. Links are followed, as class loaders follow them. */
record FolderPlace(Path path) implements Place {
  @Override
  public Place child(String folder) {
    return new FolderPlace(path.resolve(folder));
  }

  @Override
  public List<String> files() throws IOException {
    if (!Files.isDirectory(path)) {
      return List.of();
    }
    List<String> files = new ArrayList<>();
    String separator = path.getFileSystem().getSeparator();
    Files.walkFileTree(
        path,
        Set.of(FileVisitOption.FOLLOW_LINKS),
        Integer.MAX_VALUE,
        new SimpleFileVisitor<>() {
          @Override
          public FileVisitResult visitFile(Path file, BasicFileAttributes attributes) {
            if (attributes.isRegularFile()) {
              files.add(path.relativize(file).toString().replace(separator, "/"));
            }
            return FileVisitResult.CONTINUE;
          }

          @Override
          public FileVisitResult visitFileFailed(Path file, IOException e) {
            return FileVisitResult.CONTINUE; // It is unreadable, gone, or a loop of links.
          }
        });
    return files;
  }

  @Override
  public Optional<InputStream> open(String file) throws IOException {
    Path target = path.resolve(file);
    return Files.isRegularFile(target)
        ? Optional.of(Files.newInputStream(target))
        : Optional.empty();
  }

  @Override
  public Optional<URI> uri() {
    String uri = path.toAbsolutePath().normalize().toUri().toString();
    return Optional.of(URI.create(uri.endsWith("/") ? uri : uri + "/"));
  }
}
