package ptypes.tests.pkgutil;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;
import static ptypes.tests.support.BuiltModules.searchPath;

import java.io.IOException;
import java.lang.invoke.MethodHandles;
import java.lang.module.Configuration;
import java.lang.module.ModuleFinder;
import java.lang.reflect.InaccessibleObjectException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import ptypes.pkgutil.PackageEntry;
import ptypes.pkgutil.Packages;
import ptypes.tests.support.BuiltModules;
import ptypes.tests.support.ChildJvm;
import ptypes.tests.support.JdkTools;

/** However a program is packed and however it is loaded, pkgutil tells it the same. */
class PackagingMatrixTest {
  enum Packaging {
    FOLDER,
    JAR,
    JAR_WITHOUT_DIRECTORIES,
    MULTI_RELEASE_JAR,
    FOLDER_AT_AN_ODD_PATH,
    JAR_AT_AN_ODD_PATH
  }

  private static final String ODD_NAME = "größe 日本 100% #1+";

  @TempDir static Path work;

  private static Path pkgutil;
  private static Path app;
  private static Path vault;
  private static String plugins;

  @BeforeAll
  static void compile() throws IOException {
    pkgutil = BuiltModules.path("ptypes.pkgutil");
    app = JdkTools.compile(work.resolve("app"), SampleApp.APP, List.of(pkgutil));
    Path vaultClasses = JdkTools.compile(work.resolve("vault"), SampleApp.VAULT, List.of());
    vault = JdkTools.jar(work.resolve("vault.jar"), vaultClasses);
    Path drill = JdkTools.compile(work.resolve("drill"), SampleApp.PLUGIN, List.of(app, pkgutil));
    plugins = JdkTools.jar(work.resolve("plugins/drill.jar"), drill).getParent().toString();
  }

  @ParameterizedTest
  @EnumSource
  void onTheClassPath(Packaging packaging) throws Exception {
    assertThat(run("--class-path", searchPath(pack(packaging)), "app.Report", plugins))
        .isEqualTo(SampleApp.CLASS_PATH_REPORT);
  }

  @ParameterizedTest
  @EnumSource
  void onTheModulePath(Packaging packaging) throws Exception {
    String modulePath = searchPath(pack(packaging));
    assertThat(run("-p", modulePath, "--add-modules", "vault", "-m", "app/app.Report", plugins))
        .isEqualTo(SampleApp.MODULE_REPORT);
  }

  @ParameterizedTest
  @EnumSource
  void inAChildClassLoader(Packaging packaging) throws Exception {
    List<URL> urls = new ArrayList<>();
    for (Path entry : pack(packaging)) {
      urls.add(entry.toUri().toURL());
    }
    try (URLClassLoader loader = new URLClassLoader(urls.toArray(URL[]::new))) {
      assertThat(reportFrom(loader)).isEqualTo(SampleApp.CLASS_PATH_REPORT);
    }
  }

  @ParameterizedTest
  @EnumSource
  void inAChildLayer(Packaging packaging) throws Exception {
    assertThat(reportFrom(layerOf(pack(packaging)).findLoader("app")))
        .isEqualTo(SampleApp.MODULE_REPORT);
  }

  @Test
  void inAJlinkImage() throws Exception {
    Path image =
        JdkTools.jlink(work.resolve("an image"), pack(Packaging.MULTI_RELEASE_JAR), "app", "vault");
    ChildJvm.Result result =
        new ChildJvm(image).run("--add-modules", "vault", "-m", "app/app.Report", plugins);
    assertThat(result.successfulOutput()).isEqualTo(SampleApp.MODULE_REPORT);
  }

  @Test
  void throughTheClassPathOfAManifest() throws Exception {
    Path folder = Files.createDirectories(work.resolve("launcher/lib dir"));
    Files.copy(pack(Packaging.JAR_WITHOUT_DIRECTORIES).getFirst(), folder.resolve("app.jar"));
    String manifest = "Class-Path: lib%20dir/app.jar absent.jar ../vault.jar launcher.jar\n";
    Path launcher =
        zip(folder.resolveSibling("launcher.jar"), Map.of("META-INF/MANIFEST.MF", utf8(manifest)));
    assertThat(run("--class-path", searchPath(List.of(pkgutil, launcher)), "app.Report", plugins))
        .isEqualTo(SampleApp.CLASS_PATH_REPORT);
  }

  @Test
  void aHostLooksIntoAChildLayerWithItsOwnRights() throws Exception {
    Packages outside = Packages.of(MethodHandles.lookup());
    Packages inside = outside.in(layerOf(pack(Packaging.JAR)));

    assertThat(outside.iterModules("vault.closed")).isEmpty();
    assertThat(inside.iterModules("vault.closed"))
        .extracting(PackageEntry::name)
        .containsExactly("Key", "secret.txt");
    assertThat(inside.resolveName("vault.closed.Key:id")).isEqualTo(7);
    assertThatThrownBy(() -> inside.resolveName("app.Report:MOTTO"))
        .isInstanceOf(IllegalAccessException.class);
    assertThatThrownBy(() -> inside.getData("vault.opened", "note.txt"))
        .isInstanceOf(InaccessibleObjectException.class)
        .hasMessageContaining("\"opens vault.opened;\"");
    assertThatThrownBy(() -> inside.getData("", "vault/./closed//secret.txt"))
        .hasMessageContaining("\"opens vault.closed;\"");
  }

  private static String run(String... arguments) throws Exception {
    return ChildJvm.current().run(arguments).successfulOutput();
  }

  private static Object reportFrom(ClassLoader loader) throws Exception {
    Class<?> report = loader.loadClass("app.Report");
    return report
        .getMethod("make", String.class)
        .invoke(report.getConstructor().newInstance(), plugins);
  }

  private static ModuleLayer layerOf(List<Path> modulePath) {
    ModuleFinder finder = ModuleFinder.of(modulePath.toArray(Path[]::new));
    Configuration resolved =
        ModuleLayer.boot()
            .configuration()
            .resolve(finder, ModuleFinder.of(), Set.of("app", "vault"));
    return ModuleLayer.boot()
        .defineModulesWithManyLoaders(resolved, ClassLoader.getPlatformClassLoader());
  }

  /** Returns a search path that starts with a fresh copy of the application. */
  private static List<Path> pack(Packaging packaging) throws IOException {
    Path folder = Files.createTempDirectory(work, "packed");
    Path jar = folder.resolve("app.jar");
    Path packed =
        switch (packaging) {
          case FOLDER -> app;
          case JAR -> JdkTools.jar(jar, app);
          case JAR_WITHOUT_DIRECTORIES -> zip(jar, filesOf(app));
          case MULTI_RELEASE_JAR -> zip(jar, asMultiRelease(filesOf(app)));
          case FOLDER_AT_AN_ODD_PATH -> unpack(oddFolder(folder), filesOf(app));
          case JAR_AT_AN_ODD_PATH -> JdkTools.jar(oddFolder(folder).resolve("my app.jar"), app);
        };
    return List.of(packed, vault, pkgutil);
  }

  private static Path oddFolder(Path parent) {
    Charset fileNames = Charset.forName(System.getProperty("native.encoding"));
    assumeTrue(fileNames.newEncoder().canEncode(ODD_NAME), "the locale cannot name the folder");
    return parent.resolve(ODD_NAME);
  }

  private static Map<String, byte[]> asMultiRelease(Map<String, byte[]> files) {
    files.put("META-INF/MANIFEST.MF", utf8("Manifest-Version: 1.0\nMulti-Release: true\n"));
    for (String name : List.of("version.txt", "since17.txt", "Bomb$Fuse.class")) {
      files.put("META-INF/versions/17/app/data/" + name, files.remove("app/data/" + name));
    }
    files.put("app/data/version.txt", utf8("old"));
    files.put("META-INF/versions/99/app/data/version.txt", utf8("future"));
    files.put("META-INF/versions/99/app/data/since99.txt", utf8("future"));
    return files;
  }

  private static Map<String, byte[]> filesOf(Path folder) throws IOException {
    Map<String, byte[]> files = new TreeMap<>();
    try (Stream<Path> all = Files.walk(folder)) {
      for (Path file : all.filter(Files::isRegularFile).toList()) {
        files.put(folder.relativize(file).toString().replace('\\', '/'), Files.readAllBytes(file));
      }
    }
    return files;
  }

  private static Path zip(Path jar, Map<String, byte[]> files) throws IOException {
    try (ZipOutputStream out = new ZipOutputStream(Files.newOutputStream(jar))) {
      for (Map.Entry<String, byte[]> file : files.entrySet()) {
        out.putNextEntry(new ZipEntry(file.getKey()));
        out.write(file.getValue());
      }
    }
    return jar;
  }

  private static Path unpack(Path folder, Map<String, byte[]> files) throws IOException {
    for (Map.Entry<String, byte[]> file : files.entrySet()) {
      Path target = folder.resolve(file.getKey());
      Files.createDirectories(target.getParent());
      Files.write(target, file.getValue());
    }
    return folder;
  }

  private static byte[] utf8(String text) {
    return text.getBytes(StandardCharsets.UTF_8);
  }
}
