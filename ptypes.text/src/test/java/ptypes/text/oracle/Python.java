package ptypes.text.oracle;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.math.BigInteger;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Finds a CPython, and writes Java values as its literals. */
final class Python {
  private Python() {}

  /**
   * The interpreter for "3.13" or "2.7": the system property {@code python3} or {@code python2},
   * the environment variable {@code PYTHON3} or {@code PYTHON2}, pyenv's, or the one on the PATH.
   */
  static String find(String version) throws IOException {
    char major = version.charAt(0);
    String chosen = System.getProperty("python" + major, System.getenv("PYTHON" + major));
    if (chosen != null) {
      return chosen;
    }
    Path pyenv = Path.of(System.getProperty("user.home"), ".pyenv", "versions");
    if (!Files.isDirectory(pyenv)) {
      return "python" + version;
    }
    try (Stream<Path> installed = Files.list(pyenv)) {
      return installed
          .filter(folder -> folder.getFileName().toString().startsWith(version + "."))
          .sorted()
          .map(folder -> folder.resolve("bin/python").toString())
          .findFirst()
          .orElse("python" + version);
    }
  }

  /** Runs a script over lines of input, and returns its lines of output. */
  static List<String> run(String version, String script, List<String> input)
      throws IOException, InterruptedException {
    Path stdin = Files.write(Files.createTempFile("oracle", ".txt"), input);
    try {
      Process process =
          new ProcessBuilder(find(version), "-c", script, version)
              .redirectInput(stdin.toFile())
              .redirectErrorStream(true)
              .start();
      List<String> output = new ArrayList<>(process.inputReader(UTF_8).lines().toList());
      if (process.waitFor() != 0) {
        List<String> tail = output.subList(Math.max(output.size() - 10, 0), output.size());
        throw new IOException("CPython " + version + " failed: " + String.join("\n", tail));
      }
      return output;
    } finally {
      Files.delete(stdin);
    }
  }

  static String literal(Object value) {
    if (value == null) {
      return "None";
    } else if (value instanceof String text) {
      return text.codePoints().mapToObj(Python::escape).collect(joining("", "u'", "'"));
    } else if (value instanceof Boolean flag) {
      return flag ? "True" : "False";
    } else if (value instanceof Double number) {
      return "float.fromhex('" + Double.toHexString(number) + "')";
    } else if (value instanceof Integer || value instanceof Long || value instanceof BigInteger) {
      return value.toString();
    } else if (value instanceof List<?> list) {
      return list.stream().map(Python::literal).collect(joining(", ", "[", "]"));
    }
    return ((Map<?, ?>) value)
        .entrySet().stream()
            .map(entry -> literal(entry.getKey()) + ": " + literal(entry.getValue()))
            .collect(joining(", ", "{", "}"));
  }

  private static String escape(int c) {
    return c >= ' ' && c <= '~' && c != '\'' && c != '\\'
        ? Character.toString(c)
        : "\\U" + Long.toHexString(1L << 32 | c).substring(1);
  }
}
