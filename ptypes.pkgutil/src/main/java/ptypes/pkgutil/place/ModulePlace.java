package ptypes.pkgutil.place;

import java.io.IOException;
import java.io.InputStream;
import java.lang.module.ModuleReader;
import java.lang.module.ModuleReference;
import java.net.URI;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** A folder in a named module. It knows nothing of encapsulation. */
record ModulePlace(ModuleReference module, String folder) implements Place {
  @Override
  public Place child(String name) {
    return new ModulePlace(module, folder + name);
  }

  @Override
  public List<String> files() throws IOException {
    try (ModuleReader reader = module.open();
        Stream<String> entries = reader.list()) {
      return Places.filesBelow(folder, entries);
    }
  }

  @Override
  public Optional<InputStream> open(String file) throws IOException {
    ModuleReader reader = module.open();
    String name = folder + file;
    return Places.openIn(
        reader,
        () ->
            reader.find(name).filter(uri -> uri.toString().endsWith("/")).isPresent()
                ? Optional.empty()
                : reader.open(name));
  }

  @Override
  public Optional<URI> uri() throws IOException {
    if (module.location().isEmpty()) {
      return Optional.empty();
    }
    return Places.toList(module.location().get()).child(folder).uri();
  }
}
