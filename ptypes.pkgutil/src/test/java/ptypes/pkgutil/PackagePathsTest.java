package ptypes.pkgutil;

import static java.nio.charset.StandardCharsets.UTF_16;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;

import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.net.URLConnection;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class PackagePathsTest extends ClassPathFixture {
  private URI folder(String name) {
    return URI.create(work.toUri() + name + "/");
  }

  @Test
  void appendsEachContributorOnceAndLeavesItsInputAlone() throws IOException {
    write("one/a/b/x", "");
    write("two/a/b/deep/y", "");
    write("other/a/c/z", "");
    Path jar = jar("lib.jar", "a/b/w");
    URI remote = URI.create("urn:kept");
    URI respelled = URI.create("file:" + work.toUri().getRawPath() + "one/../two/a/b");
    List<URI> path = new ArrayList<>(List.of(remote, respelled));
    List<Path> searchPath =
        List.of("one", "absent", "other", "two", "lib.jar", "./one", "./lib.jar", "one/a/b/x")
            .stream()
            .map(work::resolve)
            .toList();

    List<URI> extended = PackagePaths.extendPath(path, "a.b", searchPath);

    assertThat(extended)
        .containsExactly(
            remote, respelled, folder("one/a/b"), URI.create("jar:" + jar.toUri() + "!/a/b/"));
    assertThat(path).containsExactly(remote, respelled);
    assertThat(PackagePaths.extendPath(extended, "a.b", searchPath)).isEqualTo(extended);
  }

  @Test
  void pkgFilesAreTakenAtFaceValue() throws IOException {
    String first = work.resolve("first").toString();
    String second = work.resolve("second place").toString();
    write("one/a.pkg", "\uFEFF" + first + "\r\n\r\n  \r\n# " + second + "x\r\n" + first + "/\r\n");
    write("two/a.pkg", (second + " \rrelative").getBytes(UTF_16));

    assertThat(
            PackagePaths.extendPath(
                List.of(), "a", List.of(work.resolve("one"), work.resolve("two"))))
        .containsExactly(
            folder("first"),
            folder("second%20place"),
            URI.create(Path.of("relative").toUri() + "/"));
  }

  @Test
  void aSubpackageFollowsThePkgFilesOfItsParentAndItsOwn() throws IOException {
    write("root/a.pkg", work.resolve("moved").toString());
    write("root/a.b.pkg", work.resolve("top").toString());
    write("moved/b/X.class", "");
    write("moved/a.b.pkg", work.resolve("inner").toString());
    write("top/y.txt", "");

    List<URI> path = PackagePaths.extendPath(List.of(), "a.b", List.of(work.resolve("root")));

    assertThat(path).containsExactly(folder("moved/b"), folder("inner"), folder("top"));
    assertThat(PackagePaths.iterModules(path, "a.b"))
        .extracting(PackageEntry::qualifiedName)
        .containsExactly("a.b.X", "a/b/y.txt");
  }

  @Test
  void theJdkCanOpenWhatAJarPlaceHolds() throws IOException {
    Path jar = jar("new! #1/a+b 5%.jar!/x.jar", "é/ü/x");
    List<URI> path = PackagePaths.extendPath(List.of(), "é.ü", List.of(jar));
    URLConnection connection = URI.create(path.get(0) + "x").toURL().openConnection();
    connection.setUseCaches(false);

    try (InputStream in = connection.getInputStream()) {
      assertThat(in).isNotEmpty();
    }
    assertThat(PackagePaths.iterModules(path, "é.ü")).hasSize(1);
  }

  @Test
  void whatCannotBeReadIsNamed() throws IOException {
    write("a.pkg", new byte[] {'x', (byte) 0xe9, '\n'});
    write("b.pkg", "fine\nnul\0\n");

    assertThatIOException()
        .isThrownBy(() -> PackagePaths.extendPath(List.of(), "a", List.of(work)))
        .withMessageContaining("a.pkg is not valid UTF-8 at byte 1");
    assertThatIOException()
        .isThrownBy(() -> PackagePaths.extendPath(List.of(), "b", List.of(work)))
        .withMessageContaining("b.pkg, line 2");
    assertThatIOException()
        .isThrownBy(() -> PackagePaths.iterModules(List.of(URI.create("urn:x")), "a"))
        .withMessageContaining("Cannot list urn:x");
  }

  @Test
  void aJarIsListedByItsFileUri() throws IOException {
    Path jar = jar("lib.jar", "a/A.class", "Top.class");
    URI inside = jar.resolve("a").toUri();

    assertThat(PackagePaths.walkPackages(List.of(jar.toUri()), ""))
        .extracting(PackageEntry::qualifiedName)
        .containsExactly("Top", "a", "a.A");
    assertThat(PackagePaths.iterModules(List.of(inside), "a"))
        .extracting(PackageEntry::qualifiedName)
        .containsExactly("a.A");
    assertThat(PackagePaths.extendPath(List.of(inside), "a", List.of(jar))).containsExactly(inside);
    assertThat(PackagePaths.iterModules(List.of(write("text", "no jar").toUri()), "")).isEmpty();
  }
}
