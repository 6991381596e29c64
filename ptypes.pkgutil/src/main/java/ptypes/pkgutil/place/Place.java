package ptypes.pkgutil.place;

import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.util.List;
import java.util.Optional;

/** A folder in a file system, a jar or a module. It need not exist, and keeps nothing open. */
public interface Place {
  /** Returns the place at a relative name, which is empty or ends in a slash. */
  Place child(String folder);

  /** Returns the relative names of all files below this place, in no order. */
  List<String> files() throws IOException;

  /** Opens the file with this relative name, if there is one. A folder is not a file. */
  Optional<InputStream> open(String file) throws IOException;

  /** Returns a URI that ends in a slash, or nothing for a module that does not say where it is. */
  Optional<URI> uri() throws IOException;
}
