package ptypes.pkgutil;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.net.URL;
import java.nio.file.NoSuchFileException;
import java.util.Enumeration;
import java.util.ServiceConfigurationError;
import java.util.ServiceLoader;
import org.junit.jupiter.api.Test;

public class ServicesTest extends ClassPathFixture {
  public interface Tool {}

  public static final class Axe implements Tool {}

  public static final class Saw implements Tool {}

  public static final class Dud implements Tool {
    public Dud() {
      throw new IllegalStateException("no handle");
    }
  }

  private ServiceLoader<Tool> toolsNamed(String... simpleNames) throws IOException {
    String prefix = ServicesTest.class.getName() + "$";
    write(
        "META-INF/services/" + Tool.class.getName(),
        prefix + String.join("\n" + prefix, simpleNames));
    return ServiceLoader.load(Tool.class, loaderOf(work));
  }

  @Test
  void listingSortsAndInstantiatesNothing() throws IOException {
    assertThat(Services.list(toolsNamed("Saw", "Dud", "Axe")).orThrow())
        .extracting(provider -> provider.type().getSimpleName())
        .containsExactly("Axe", "Dud", "Saw");
  }

  @Test
  void brokenProvidersAreReportedEveryTimeAndHideNothing() throws IOException {
    write("ptypes/pkgutil/ServicesTest$Corrupt.class", "not a class");
    ServiceLoader<Tool> loader = toolsNamed("Absent", "Saw", "Corrupt", "Dud", "Tool", "Axe");

    for (int round = 0; round < 2; round++) {
      Providers<Tool> tools = Services.load(loader);
      assertThat(tools.found()).hasExactlyElementsOfTypes(Axe.class, Saw.class);
      assertThat(tools.failures())
          .satisfiesExactlyInAnyOrder(
              absent -> assertThat(absent).hasMessageContaining("$Absent not found"),
              corrupt -> assertThat(corrupt).hasCauseInstanceOf(ClassFormatError.class),
              dud -> assertThat(dud).hasMessageContaining("$Dud").hasRootCauseMessage("no handle"),
              tool -> assertThat(tool).hasMessageContaining("constructor"));
      assertThatThrownBy(tools::orThrow)
          .isInstanceOf(ServiceConfigurationError.class)
          .hasMessageEndingWith("(and 3 more)");
    }
  }

  @Test
  void aLoaderThatAlwaysFailsIsReportedOnce() {
    ClassLoader broken =
        new ClassLoader(null) {
          @Override
          public Enumeration<URL> getResources(String name) throws IOException {
            throw new IOException("disk gone");
          }
        };
    assertThat(Services.load(ServiceLoader.load(Tool.class, broken)).failures())
        .singleElement()
        .satisfies(failure -> assertThat(failure).hasRootCauseMessage("disk gone"));
  }

  @Test
  void aPluginFolderMayBeEmptyButNotAbsent() throws IOException {
    Plugins none = Services.loadPlugins(work, Tool.class);

    assertThat(none.layer().modules()).isEmpty();
    assertThat(none.classLoader()).isSameAs(Tool.class.getClassLoader());
    assertThatThrownBy(() -> Services.loadPlugins(work.resolve("absent"), Tool.class))
        .isInstanceOf(NoSuchFileException.class);
  }
}
