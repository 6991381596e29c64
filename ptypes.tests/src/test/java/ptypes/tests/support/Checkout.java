package ptypes.tests.support;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;

/** The project's own files. Tests run in the folder of their module. */
public final class Checkout {
  public static final Path ROOT = Path.of("..").toAbsolutePath().normalize();

  /** The modules that programs depend on. */
  public static final List<String> LIBRARIES =
      List.of("ptypes.api", "ptypes.collections", "ptypes.mmap", "ptypes.pkgutil", "ptypes.text");

  private Checkout() {}

  /** Returns the compiled classes of a module such as {@code examples/ptypes.examples}. */
  public static Path classes(String module) {
    return ROOT.resolve(module).resolve("target/classes");
  }

  /** Puts the example plug-in's jar in a folder, and returns the jar. */
  public static Path bloomPlugin(Path folder) throws IOException {
    return JdkTools.jar(folder.resolve("bloom.jar"), classes("examples/ptypes.examples.bloom"));
  }
}
