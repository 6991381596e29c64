package ptypes.pkgutil;

import static org.assertj.core.api.Assertions.assertThat;
import static ptypes.pkgutil.PackageEntry.Kind.CLASS;
import static ptypes.pkgutil.PackageEntry.Kind.PACKAGE;
import static ptypes.pkgutil.PackageEntry.Kind.RESOURCE;

import java.io.IOException;
import java.lang.invoke.MethodHandles;
import java.net.URI;
import java.net.URL;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Enumeration;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;

/** No class file here is valid, so loading one would fail. */
class ListingTest extends ClassPathFixture {
  private final Packages packages = Packages.of(MethodHandles.lookup());

  @Test
  void aSplitPackageIsMergedAndSorted() throws IOException {
    write("classes/p/B.class", "");
    write("classes/p/q/z.txt", "");
    Files.createDirectories(work.resolve("classes/p/empty"));
    Path jar = jar("x.jar", "p/q", "p/B.class", "p/A.class", "p/1.class", "p/v1.0/C.class", "pq/D");
    Packages split =
        packagesIn(
            work.resolve("classes"), jar, work.resolve("absent.jar"), write("bad.jar", "no zip"));

    assertThat(split.walkPackages("p"))
        .containsExactly(
            new PackageEntry("p", "1.class", RESOURCE),
            new PackageEntry("p", "A", CLASS),
            new PackageEntry("p", "B", CLASS),
            new PackageEntry("p", "q", PACKAGE),
            new PackageEntry("p.q", "z.txt", RESOURCE),
            new PackageEntry("p", "q", RESOURCE),
            new PackageEntry("p", "v1.0/C.class", RESOURCE));
    assertThat(split.iterModules("p")).hasSize(6).isSubsetOf(split.walkPackages("p"));
  }

  @Test
  void theTopLevelLeavesOutWhatDescribesTheJar() throws IOException {
    Path jar = jar("x.jar", "META-INF/services/x", "module-info.class", "Main.class");
    assertThat(packagesIn(jar).iterModules(""))
        .extracting(PackageEntry::qualifiedName)
        .contains("Main", "java", "ptypes")
        .noneMatch(name -> name.startsWith("META-INF") || name.startsWith("module-info"));
  }

  @Test
  void theJdksPackagesSpanItsModules() throws IOException {
    assertThat(packages.iterModules("java.util"))
        .extracting(PackageEntry::name)
        .contains("Map", "Map$Entry", "concurrent", "logging");
  }

  @Test
  @DisabledOnOs(OS.WINDOWS)
  void linksAreFollowedButNotInCircles() throws IOException {
    write("classes/p/own", "");
    Files.createSymbolicLink(work.resolve("classes/p/loop"), work.resolve("classes/p"));
    Files.createSymbolicLink(work.resolve("classes/p/broken"), work.resolve("absent"));
    Files.createSymbolicLink(
        work.resolve("classes/p/linked"), write("elsewhere/x", "").getParent());

    assertThat(packagesIn(work.resolve("classes")).walkPackages("p"))
        .extracting(PackageEntry::qualifiedName)
        .containsExactly("p.linked", "p/linked/x", "p/own");
  }

  @Test
  void aLoaderThatKeepsItsEntriesToItselfIsAsked() throws IOException {
    write("classes/p/a", "");
    ClassLoader hidden = loaderOf(work.resolve("classes"), jar("x.jar", "p/", "p/b"));
    ClassLoader opaque =
        new ClassLoader(null) {
          @Override
          protected Enumeration<URL> findResources(String name) throws IOException {
            return hidden.getResources(name);
          }
        };

    assertThat(packages.in(opaque).iterModules("p"))
        .extracting(PackageEntry::name)
        .containsExactly("a", "b");
    assertThat(packages.in(opaque).extendPath(List.of(), "p")).hasSize(2);
  }

  @Test
  void urlsMayBeUnescapedOrPointIntoAJar() throws IOException {
    write("my classes/p/a", "text");
    URL unescaped = new URL("file:" + work.toUri().getPath() + "my classes/");
    Path war = jar("x.war", "WEB-INF/classes/p/", "WEB-INF/classes/p/b");
    URL inner = URI.create("jar:" + war.toUri() + "!/WEB-INF/classes/").toURL();
    Packages both = packages.in(loaderOf(unescaped, inner));

    assertThat(both.iterModules("p")).extracting(PackageEntry::name).containsExactly("a", "b");
    assertThat(both.getText("p", "a")).hasValue("text");
    assertThat(both.getText("p", "b")).hasValue("WEB-INF/classes/p/b");
  }
}
