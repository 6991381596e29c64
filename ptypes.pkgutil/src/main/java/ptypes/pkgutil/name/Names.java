package ptypes.pkgutil.name;

import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** The rules for names of packages and resources. */
public final class Names {
  private static final Pattern ROOT = Pattern.compile("/|[A-Za-z]:");

  private Names() {}

  /** Tells whether a word is spelled like a Java identifier. Keywords pass, as in the JVM. */
  public static boolean isIdentifier(String word) {
    return !word.isEmpty()
        && Character.isJavaIdentifierStart(word.codePointAt(0))
        && word.codePoints()
            .allMatch(c -> Character.isJavaIdentifierPart(c) && !Character.isISOControl(c));
  }

  /** Returns its argument if that is a dotted name or empty. */
  public static String checkPackage(String name) {
    if (!name.isEmpty() && !isDotted(name)) {
      throw new IllegalArgumentException(
          "\"" + name + "\" is not a package name such as com.example.data");
    }
    return name;
  }

  /** Returns {@code a/b/} for the package {@code a.b}, and nothing for the top level. */
  public static String folderOf(String packageName) {
    return checkPackage(packageName).isEmpty() ? "" : packageName.replace('.', '/') + "/";
  }

  /** Returns the package that a file such as {@code a/b/c.txt} lies in. */
  public static String packageOf(String path) {
    return path.substring(0, Math.max(0, path.lastIndexOf('/'))).replace('/', '.');
  }

  /** Returns the full name of a resource, spelled so that folders and jars both know it. */
  public static String resourcePath(String packageName, String resource) {
    List<String> segments = List.of(resource.split("/", -1));
    if (resource.isEmpty()) {
      throw badResource(resource, "is empty");
    } else if (resource.indexOf('\\') >= 0) {
      throw badResource(resource, "has a backslash; separate folders with /");
    } else if (resource.indexOf('\0') >= 0) {
      throw badResource(resource, "has a NUL character");
    } else if (ROOT.matcher(resource).lookingAt()) {
      throw badResource(resource, "is rooted; give it relative to the package");
    } else if (segments.contains("..")) {
      throw badResource(resource, "leaves its folder with \"..\"; name the other package instead");
    }
    int last = segments.size() - 1;
    String folders =
        segments.subList(0, last).stream()
            .filter(segment -> !segment.isEmpty() && !segment.equals("."))
            .map(segment -> segment + "/")
            .collect(Collectors.joining());
    String file = segments.get(last);
    return folderOf(packageName) + folders + (file.equals(".") ? "" : file);
  }

  static boolean isDotted(String name) {
    return Arrays.stream(name.split("\\.", -1)).allMatch(Names::isIdentifier);
  }

  private static IllegalArgumentException badResource(String resource, String problem) {
    return new IllegalArgumentException("The resource name \"" + resource + "\" " + problem);
  }
}
