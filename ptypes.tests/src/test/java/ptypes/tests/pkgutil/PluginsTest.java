package ptypes.tests.pkgutil;

import static org.assertj.core.api.Assertions.assertThat;
import static ptypes.tests.support.BuiltModules.searchPath;
import static ptypes.tests.support.JdkTools.compile;
import static ptypes.tests.support.JdkTools.jar;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import ptypes.tests.support.BuiltModules;
import ptypes.tests.support.ChildJvm;

/** A host loads a folder of good and bad jars, from the module path and from the class path. */
class PluginsTest {
  private static final String HOST =
      """
      package host;

      import java.nio.file.Path;
      import java.util.ServiceLoader;
      import ptypes.pkgutil.*;

      public interface Codec {
        String name();

        class Own implements Codec {
          public String name() { return "the host's own"; }
        }

        static void main(String[] args) throws Exception {
          Plugins plugins = Services.loadPlugins(Path.of(args[0]), Codec.class);
          var codecs = Services.load(ServiceLoader.load(Codec.class, plugins.classLoader()));
          codecs.found().forEach(codec -> System.out.println(codec.name()));
          System.out.println("--");
          plugins.failures().forEach(failure -> System.out.println(failure.getMessage()));
          codecs.failures().forEach(failure -> System.out.println(failure.getCause()));
          System.out.println("--");
          Module named = plugins.layer().findModule("named").orElseThrow();
          System.out.println(named.isOpen("named.shown", Codec.class.getModule()));
          System.out.println(named.isExported("named", Codec.class.getModule()));
        }
      }
      """;

  @TempDir static Path work;
  private static Path plugins;
  private static String hostPath;

  @BeforeAll
  static void buildHostAndPlugins() throws IOException {
    Path pkgutil = BuiltModules.path("ptypes.pkgutil");
    plugins = work.resolve("plug ins");
    Path host =
        build(
            "host.jar",
            Map.of(
                "module-info.java",
                """
                module host {
                  requires ptypes.pkgutil;
                  exports host;
                  uses host.Codec;
                  provides host.Codec with host.Codec.Own;
                }
                """,
                "host/Codec.java",
                HOST,
                "META-INF/services/host.Codec",
                "host.Codec$Own"),
            pkgutil);
    Path library =
        build(
            "library.jar",
            Map.of(
                "module-info.java", "module library { exports library; }",
                "library/Text.java",
                    "package library; public class Text { public static String a = \"named\"; }"));
    Path absent =
        build(
            "absent.jar",
            Map.of(
                "module-info.java", "module absent { exports absent; }",
                "absent/Base.java", "package absent; public class Base {}"));
    build(
        "named.jar",
        Map.of(
            "module-info.java",
            """
            module named {
              requires host;
              requires library;
              opens named.shown to host;
              provides host.Codec with named.Factory;
            }
            """,
            "named/shown/Shown.java",
            "package named.shown; class Shown {}",
            "named/Factory.java",
            """
            package named;
            public class Factory {
              public static host.Codec provider() { return () -> library.Text.a; }
            }
            """),
        pkgutil,
        host,
        library);
    build(
        "needy.jar",
        Map.of(
            "module-info.java",
            "module needy { requires host; requires absent; provides host.Codec with needy.N; }",
            "needy/N.java",
            """
            package needy;
            public class N extends absent.Base implements host.Codec {
              public String name() { return "needy"; }
            }
            """),
        pkgutil,
        host,
        absent);
    Path plain =
        build(
            "plain-1.0.jar",
            Map.of(
                "plain/P.java",
                """
                package plain;
                public class P implements host.Codec { public String name() { return "plain"; } }
                """,
                "META-INF/services/host.Codec",
                "plain.P"),
            host);
    Files.delete(absent);
    Files.copy(plain, plugins.resolve("plain-2.0.jar"));
    Files.copy(plain, plugins.resolve("split.jar"));
    Files.writeString(plugins.resolve("torn.jar"), "half a download");
    Files.writeString(plugins.resolve("._named.jar"), "left by macOS");
    Files.writeString(plugins.resolve("README.txt"), "not a jar");
    // The folder keeps its copy of the host, as after copying a plug-in with its dependencies.
    hostPath = searchPath(List.of(pkgutil, Files.copy(host, work.resolve("host.jar"))));
  }

  private static Path build(String name, Map<String, String> files, Path... dependencies)
      throws IOException {
    Path classes = compile(work.resolve(name + "-classes"), files, List.of(dependencies));
    return jar(plugins.resolve(name), classes);
  }

  @Test
  void hostOnTheModulePath() throws Exception {
    checkHost("--module-path", "--module=host/host.Codec", "absent not found, required by needy");
  }

  @Test
  void hostOnTheClassPath() throws Exception {
    checkHost("--class-path", "host.Codec", "NoClassDefFoundError: absent/Base");
  }

  private static void checkHost(String pathOption, String main, String missingLibrary)
      throws Exception {
    String[] parts =
        ChildJvm.current()
            .run(pathOption, hostPath, main, plugins.toString())
            .successfulOutput()
            .split("--\n", -1);

    assertThat(parts[0].lines()).containsExactly("the host's own", "named", "plain");
    assertThat(parts[1])
        .hasLineCount(4)
        .contains(missingLibrary)
        .contains("plain-2.0.jar: module plain is also in " + plugins.resolve("plain-1.0.jar"))
        .contains("split.jar: package plain belongs to " + plugins.resolve("plain-1.0.jar"))
        .contains("Cannot load " + plugins.resolve("torn.jar"));
    assertThat(parts[2].lines()).containsExactly("true", "false");
  }
}
