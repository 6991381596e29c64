package ptypes.tests.release;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import com.sun.source.util.Trees;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import javax.lang.model.element.Element;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.PackageElement;
import javax.lang.model.element.TypeElement;
import javax.lang.model.util.Elements;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.FieldSource;
import org.junit.jupiter.params.provider.ValueSource;
import ptypes.tests.support.BuiltModules;
import ptypes.tests.support.Checkout;

/** What is exported is kept for ever, so none of it may change unseen or go undocumented. */
class ExportedApiTest {
  private static final String REGENERATE =
      "mvn -q -Dquick -pl ptypes.tests -am test -Dtest=ExportedApiTest -Dapi=replace";
  private static final String LIBRARIES = "ptypes.tests.support.Checkout#LIBRARIES";

  private static Sources sources;
  private static Elements elements;

  @BeforeAll
  static void readSources() throws IOException {
    List<Path> roots = new ArrayList<>();
    List<String> options = new ArrayList<>(List.of("-proc:none", "-d", "target/unused"));
    options.addAll(List.of("--module-path", BuiltModules.path("jspecify").toString()));
    for (String module : Checkout.LIBRARIES) {
      roots.add(Checkout.ROOT.resolve(module).resolve("src/main/java"));
      options.addAll(List.of("--module-source-path", module + "=" + roots.getLast()));
    }
    sources = Sources.under(roots, options);
    elements = sources.task().getElements();
  }

  @AfterAll
  static void close() throws IOException {
    sources.close();
  }

  private static List<Element> api(String module) {
    return ExportedApi.of(elements.getModuleElement(module));
  }

  private static String listing(String module, List<Element> api) {
    String header = "# The exported API of " + module + ". After a deliberate change, run:\n# ";
    return api.stream()
        .map(ExportedApi::line)
        .collect(joining("\n", header + REGENERATE + "\n", "\n"));
  }

  private static void assertListed(Path home, String listing) throws IOException {
    Path file = home.resolve("api.txt");
    if ("replace".equals(System.getProperty("api"))) {
      Files.writeString(file, listing);
    }
    assertThat(file)
        .as("A missing or changed line breaks users. To list an addition, run: %s%n", REGENERATE)
        .hasContent(listing);
  }

  @ParameterizedTest
  @FieldSource(LIBRARIES)
  void isAsListed(String module) throws IOException {
    assertListed(Checkout.ROOT.resolve(module), listing(module, api(module)));
  }

  /** Each exports the package of its own name, and needs a library that this build may lack. */
  @ParameterizedTest
  @ValueSource(strings = {"ptypes.jackson", "ptypes.kafka", "ptypes.sql"})
  void anIntegrationIsAsListed(String module) throws IOException {
    Path home = Checkout.ROOT.resolve("integrations").resolve(module);
    try (Sources alone = Sources.alone(home.resolve("src/main/java/" + module.replace('.', '/')))) {
      PackageElement exported = alone.task().getElements().getPackageElement(module);
      assertListed(home, listing(module, ExportedApi.of(exported)));
    }
  }

  @ParameterizedTest
  @FieldSource(LIBRARIES)
  void mentionsNoHiddenType(String module) {
    List<String> exported =
        Checkout.LIBRARIES.stream()
            .flatMap(library -> api(library).stream())
            .filter(element -> element instanceof TypeElement)
            .map(Object::toString)
            .toList();
    String listing = listing(module, api(module)).replaceAll("@Nullable ", "");

    assertThat(Pattern.compile("ptypes(\\.[a-z]+)+(\\.[A-Z]\\w*)+").matcher(listing).results())
        .map(match -> match.group())
        .isNotEmpty()
        .filteredOn(type -> !exported.contains(type))
        .isEmpty();
  }

  @ParameterizedTest
  @FieldSource(LIBRARIES)
  void isDocumented(String module) {
    List<Element> all = new ArrayList<>(api(module));
    all.add(elements.getModuleElement(module));

    assertThat(all)
        .filteredOn(element -> !hasJavadoc(element) && !needsNone(element))
        .map(element -> element.getEnclosingElement() + ": " + element)
        .as("without Javadoc")
        .isEmpty();
  }

  private static boolean hasJavadoc(Element element) {
    String comment = elements.getDocComment(element);
    return comment != null
        && !comment.isBlank()
        && !(element instanceof TypeElement type
            && type.getRecordComponents().stream()
                .anyMatch(component -> !comment.contains("@param " + component + " ")));
  }

  /** Overrides inherit their text, and the javadoc tool writes that of implicit members. */
  private static boolean needsNone(Element element) {
    if (!(element instanceof ExecutableElement method)) {
      return false;
    }
    TypeElement owner = (TypeElement) method.getEnclosingElement();
    boolean implicit =
        Trees.instance(sources.task()).getTree(method) == null
            || elements.getOrigin(method) == Elements.Origin.MANDATED;
    return method.getAnnotation(Override.class) != null
        || (implicit && owner.getKind() != ElementKind.CLASS);
  }
}
