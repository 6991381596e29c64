package ptypes.tests.release;

import static java.util.stream.Collectors.toMap;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.lang.classfile.ClassFile;
import java.lang.module.ModuleDescriptor;
import java.lang.module.ModuleFinder;
import java.lang.module.ModuleReader;
import java.lang.module.ModuleReference;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.xpath.XPath;
import javax.xml.xpath.XPathFactory;
import javax.xml.xpath.XPathNodes;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.FieldSource;
import org.w3c.dom.Document;
import org.w3c.dom.Node;
import ptypes.tests.support.BuiltModules;
import ptypes.tests.support.Checkout;

/** What the built library modules promise to the module system and to Maven. */
class ModuleDescriptorsTest {
  private static final String LIBRARIES = "ptypes.tests.support.Checkout#LIBRARIES";
  private static final String SERVICES = "META-INF/services/";

  /** All but {@code requires java.base} and {@code requires static org.jspecify}. */
  private static final Map<String, String> DIRECTIVES =
      Map.of(
          "ptypes.api",
          """
          requires ptypes.pkgutil
          exports ptypes.api
          exports ptypes.api.spi
          exports ptypes.api.heap to [ptypes.mmap]
          exports ptypes.api.rows to [ptypes.collections]
          provides ptypes.api.boot.Builders
          uses ptypes.api.boot.Builders
          uses ptypes.api.heap.HeapProvider
          uses ptypes.api.spi.TypeProvider
          """,
          "ptypes.collections",
          """
          requires transitive ptypes.api
          exports ptypes.collections
          exports ptypes.collections.graph
          provides ptypes.api.spi.TypeProvider
          """,
          "ptypes.mmap",
          """
          requires ptypes.api
          exports ptypes.mmap
          provides ptypes.api.heap.HeapProvider
          """,
          "ptypes.pkgutil",
          "exports ptypes.pkgutil",
          "ptypes.text",
          "exports ptypes.text");

  private static ModuleReference built(String module) {
    return ModuleFinder.of(BuiltModules.path(module)).find(module).orElseThrow();
  }

  @ParameterizedTest
  @FieldSource(LIBRARIES)
  void declaresWhatItShouldAndNoMore(String module) {
    ModuleDescriptor descriptor = built(module).descriptor();
    List<String> directives = new ArrayList<>();
    descriptor
        .requires()
        .forEach(r -> directives.add("requires " + r.toString().replaceAll(" \\(@.*", "")));
    descriptor.exports().forEach(exports -> directives.add("exports " + exports));
    descriptor.opens().forEach(opens -> directives.add("opens " + opens));
    descriptor.uses().forEach(service -> directives.add("uses " + service));
    descriptor.provides().forEach(provides -> directives.add("provides " + provides.service()));
    Stream<String> common =
        Stream.of("requires mandated java.base", "requires static org.jspecify");

    assertThat(descriptor.modifiers()).as("neither open nor automatic").isEmpty();
    assertThat(directives)
        .containsExactlyInAnyOrderElementsOf(
            Stream.concat(common, DIRECTIVES.get(module).lines()).toList());
  }

  @ParameterizedTest
  @FieldSource(LIBRARIES)
  void providesTheSameOnTheClassPath(String module) throws IOException {
    Map<String, List<String>> listed = new HashMap<>();
    try (ModuleReader reader = built(module).open();
        Stream<String> names = reader.list()) {
      for (String file : names.filter(name -> name.matches(SERVICES + ".+")).toList()) {
        String providers = new String(read(reader, file), StandardCharsets.UTF_8);
        listed.put(file.substring(SERVICES.length()), providers.lines().toList());
      }
    }

    assertThat(listed)
        .isEqualTo(
            built(module).descriptor().provides().stream()
                .collect(
                    toMap(
                        ModuleDescriptor.Provides::service, ModuleDescriptor.Provides::providers)));
  }

  @ParameterizedTest
  @CsvSource({
    "ptypes.api, 25",
    "ptypes.collections, 25",
    "ptypes.mmap, 25",
    "ptypes.pkgutil, 17",
    "ptypes.text, 17"
  })
  void runsOnItsOldestJava(String module, int release) throws IOException {
    try (ModuleReader reader = built(module).open()) {
      int version = ClassFile.of().parse(read(reader, "module-info.class")).majorVersion();
      assertThat(version - ClassFile.JAVA_17_VERSION + 17).isEqualTo(release);
    }
  }

  private static byte[] read(ModuleReader reader, String name) throws IOException {
    try (var in = reader.open(name).orElseThrow()) {
      return in.readAllBytes();
    }
  }

  @ParameterizedTest
  @FieldSource(LIBRARIES)
  void mavenGivesUsersTheRequiredModulesAndNothingElse(String module) throws Exception {
    XPath xpath = XPathFactory.newInstance().newXPath();
    Document parent = pom(Checkout.ROOT);
    List<String> inherited = new ArrayList<>();
    for (Document pom : List.of(parent, pom(Checkout.ROOT.resolve(module)))) {
      for (Node dependency :
          xpath.evaluateExpression("/project/dependencies/dependency", pom, XPathNodes.class)) {
        String artifact = xpath.evaluate("artifactId", dependency);
        String managed = "//dependencyManagement//dependency[artifactId='" + artifact + "']/scope";
        String own = xpath.evaluate("scope", dependency);
        if (!(own.isEmpty() ? xpath.evaluate(managed, parent) : own).matches("test|provided")) {
          inherited.add(artifact);
        }
      }
    }

    assertThat(inherited)
        .containsExactlyInAnyOrderElementsOf(
            built(module).descriptor().requires().stream()
                .map(ModuleDescriptor.Requires::name)
                .filter(Checkout.LIBRARIES::contains)
                .toList());
  }

  private static Document pom(Path folder) throws Exception {
    return DocumentBuilderFactory.newInstance()
        .newDocumentBuilder()
        .parse(folder.resolve("pom.xml").toFile());
  }
}
