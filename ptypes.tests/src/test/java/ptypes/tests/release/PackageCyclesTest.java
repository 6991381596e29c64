package ptypes.tests.release;

import static org.assertj.core.api.Assertions.assertThat;

import com.sun.source.tree.CompilationUnitTree;
import com.sun.source.tree.MemberSelectTree;
import com.sun.source.util.TreeScanner;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import ptypes.tests.support.Checkout;

/** Packages show the architecture only while each can be understood without its users. */
class PackageCyclesTest {
  @Test
  void noModuleHasOne() throws IOException {
    List<Path> roots =
        Pattern.compile("<module>(.*)</module>")
            .matcher(Files.readString(Checkout.ROOT.resolve("pom.xml")))
            .results()
            .map(module -> Checkout.ROOT.resolve(module.group(1)).resolve("src/main/java"))
            .filter(Files::isDirectory) // A module of tests alone has none.
            .toList();

    Map<String, Set<String>> uses = dependencies(roots);

    assertThat(uses.get("ptypes.api.engine")).contains("ptypes.api");
    assertThat(cycles(uses)).isEmpty();
  }

  @Test
  void oneIsFoundThroughImportsAndQualifiedNames(@TempDir Path root) throws IOException {
    Files.writeString(root.resolve("A.java"), "package p.a; import static p.b.B.x; class A {}");
    Files.writeString(root.resolve("B.java"), "package p.b; class B { int x = p.C.y; }");
    Files.writeString(root.resolve("C.java"), "package p; import p.a.A; class C {}");
    Files.writeString(root.resolve("D.java"), "package p.d; import p.a.A; class D {}");

    assertThat(cycles(dependencies(List.of(root))))
        .containsExactly(List.of("p", "p.a", "p.b", "p"));
  }

  /** Maps each package to the qualifiers of the types that its code names in full. */
  private static Map<String, Set<String>> dependencies(List<Path> roots) throws IOException {
    Map<String, Set<String>> uses = new TreeMap<>();
    try (Sources sources = Sources.under(roots, List.of("-proc:none"))) {
      for (CompilationUnitTree unit : sources.task().parse()) {
        String home = String.valueOf(unit.getPackageName());
        Set<String> used = uses.computeIfAbsent(home, _ -> new TreeSet<>());
        new TreeScanner<Void, Void>() {
          @Override
          public Void visitMemberSelect(MemberSelectTree name, Void unused) {
            if (!Character.isLowerCase(name.getIdentifier().charAt(0))) {
              used.add(name.getExpression().toString());
            }
            return super.visitMemberSelect(name, null);
          }
        }.scan(unit, null);
        used.remove(home);
      }
    }
    return uses;
  }

  private static List<List<String>> cycles(Map<String, Set<String>> uses) {
    List<List<String>> cycles = new ArrayList<>();
    Set<String> seen = new HashSet<>();
    uses.keySet().forEach(start -> follow(List.of(start), uses, seen, cycles));
    return cycles;
  }

  private static void follow(
      List<String> path,
      Map<String, Set<String>> uses,
      Set<String> seen,
      List<List<String>> cycles) {
    int first = path.indexOf(path.getLast());
    if (first < path.size() - 1) {
      cycles.add(path.subList(first, path.size()));
    } else if (seen.add(path.getLast())) {
      for (String next : uses.getOrDefault(path.getLast(), Set.of())) {
        List<String> longer = new ArrayList<>(path);
        longer.add(next);
        follow(longer, uses, seen, cycles);
      }
    }
  }
}
