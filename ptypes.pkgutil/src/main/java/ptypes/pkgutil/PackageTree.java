package ptypes.pkgutil;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import ptypes.pkgutil.name.Names;
import ptypes.pkgutil.place.Place;

/**
 * Sorts the files below a package into entries. Folders are inferred from the files' names alone,
 * because a jar need not record them.
 */
final class PackageTree {
  private static final String CLASS_SUFFIX = ".class";
  private static final Set<String> DESCRIPTORS = Set.of("module-info.class", "package-info.class");

  private final String packageName;
  private final Map<PackageEntry, PackageTree> subpackages = new HashMap<>();
  private final SortedSet<PackageEntry> entries =
      new TreeSet<>(Comparator.comparing(PackageEntry::name).thenComparing(PackageEntry::kind));

  private PackageTree(String packageName) {
    this.packageName = packageName;
  }

  static PackageTree of(String packageName, List<Place> places) throws IOException {
    PackageTree tree = new PackageTree(Names.checkPackage(packageName));
    for (Place place : places) {
      place.files().forEach(tree::add);
    }
    return tree;
  }

  List<PackageEntry> children() {
    return List.copyOf(entries);
  }

  List<PackageEntry> descendants() {
    List<PackageEntry> all = new ArrayList<>();
    for (PackageEntry entry : entries) {
      all.add(entry);
      PackageTree below = subpackages.get(entry);
      if (below != null) {
        all.addAll(below.descendants());
      }
    }
    return List.copyOf(all);
  }

  private void add(String file) {
    if (DESCRIPTORS.contains(file) || (packageName.isEmpty() && file.startsWith("META-INF/"))) {
      return;
    }
    String folder = file.substring(0, Math.max(0, file.indexOf('/')));
    String className =
        file.endsWith(CLASS_SUFFIX) ? file.substring(0, file.length() - CLASS_SUFFIX.length()) : "";
    if (Names.isIdentifier(folder)) {
      PackageEntry entry = new PackageEntry(packageName, folder, PackageEntry.Kind.PACKAGE);
      entries.add(entry);
      subpackages
          .computeIfAbsent(entry, key -> new PackageTree(key.qualifiedName()))
          .add(file.substring(folder.length() + 1));
    } else if (Names.isIdentifier(className)) {
      entries.add(new PackageEntry(packageName, className, PackageEntry.Kind.CLASS));
    } else {
      entries.add(new PackageEntry(packageName, file, PackageEntry.Kind.RESOURCE));
    }
  }
}
