package ptypes.tests.pkgutil;

import static java.util.Map.entry;

import java.util.Map;

/** An application, a library and a plug-in. The first reports all that pkgutil says of them. */
final class SampleApp {
  private static final String REPORT =
      """
      package app;

      import java.lang.invoke.*;
      import java.net.URI;
      import java.util.*;
      import java.nio.file.Path;
      import ptypes.pkgutil.*;

      public class Report {
        public interface Tool {}
        public static class Saw implements Tool {}
        public static class Axe implements Tool {}
        public static class Dud implements Tool {
          public Dud() { throw new IllegalStateException("no handle"); }
        }

        private static final String MOTTO = "private";
        private final StringBuilder out = new StringBuilder();

        public static void main(String[] args) throws Exception {
          System.out.print(new Report().make(args[0]));
        }

        public String make(String pluginFolder) throws Exception {
          Packages packages = Packages.of(MethodHandles.lookup());
          for (String name : List.of("a b+c%20#.txt", "./web-root//index.html", "deep/er/x.txt",
              "version.txt", "since17.txt", "since99.txt", "absent", "deep", "deep/", "web-root")) {
            say(name, packages.getText("app.data", name).orElse("-"));
          }
          say("no package", packages.getData("app.absent", "version.txt").isPresent());
          say("top level", packages.getText("", "top.txt").get());
          say("class file", packages.getData("vault.closed", "Key.class").get()[0]);
          say("opened", packages.getText("vault.opened", "note.txt").get());
          say("closed, absent", packages.getData("vault.closed", "absent").isPresent());
          packages.walkPackages("app.data").forEach(e -> say(e.kind(), e.qualifiedName()));
          say("children", packages.iterModules("vault").stream().map(PackageEntry::name).toList());
          say("none", packages.iterModules("app.absent"));

          List<URI> path = packages.extendPath(List.of(), "app.data");
          say("places", path.size());
          say("listed", path.get(1).toString().endsWith("/listed/"));
          say("same", PackagePaths.walkPackages(path, "app.data")
              .equals(packages.walkPackages("app.data")));

          say("class", packages.resolveName("app.data.Bomb.Fuse"));
          say("field", packages.resolveName("app.Report:MOTTO"));
          say("not required", packages.resolveName("vault.closed.Key:id"));
          Plugins plugins = Services.loadPlugins(Path.of(pluginFolder), Tool.class);
          say("left out", plugins.failures());
          say("plug-in's data", packages.in(plugins.layer()).getText("drill", "bit.txt").get());
          ServiceLoader<Tool> loader = ServiceLoader.load(Tool.class, plugins.classLoader());
          Services.list(loader).found().forEach(tool -> say("provider", tool.type().getName()));
          Providers<Tool> tools = Services.load(loader);
          tools.found().forEach(tool -> say("instance", tool.getClass().getName()));
          tools.failures().forEach(failure -> say("failure", failure.getCause().getMessage()));
          try {
            say("closed", packages.getText("vault.closed", "secret.txt").get());
          } catch (RuntimeException e) {
            say("closed", e.getMessage());
          }
          return out.toString();
        }

        private void say(Object what, Object value) {
          out.append(what + ": " + value + "\\n");
        }
      }
      """;

  static final Map<String, String> APP =
      Map.ofEntries(
          entry(
              "module-info.java",
              """
              module app {
                requires ptypes.pkgutil;
                exports app;
                uses app.Report.Tool;
                provides app.Report.Tool with app.Report.Saw, app.Report.Dud, app.Report.Axe;
              }
              """),
          entry(
              "META-INF/services/app.Report$Tool",
              "app.Report$Saw\napp.Report$Dud\napp.Report$Axe\n"),
          entry("app/Report.java", REPORT),
          entry(
              "app/data/Bomb.java",
              """
              package app.data;
              class Bomb {
                static { Integer.parseInt("never initialise me"); }
                interface Fuse {}
              }
              """),
          entry("app/data/package-info.java", "@Deprecated package app.data;"),
          entry("app/app.data.pkg", "\uFEFF# places\r\n\r\nlisted\r\nlisted/\r\n"),
          entry("app/data/a b+c%20#.txt", "odd name"),
          entry("app/data/web-root/index.html", "page"),
          entry("app/data/deep/er/x.txt", "deep"),
          entry("app/data/version.txt", "new"),
          entry("app/data/since17.txt", "here"),
          entry("top.txt", "top"));

  static final Map<String, String> VAULT =
      Map.of(
          "module-info.java", "module vault { exports vault.closed; opens vault.opened to app; }",
          "vault/closed/Key.java",
              "package vault.closed; public class Key { public static int id = 7; }",
          "vault/closed/secret.txt", "secret",
          "vault/opened/Note.java", "package vault.opened; class Note {}",
          "vault/opened/note.txt", "note");

  static final Map<String, String> PLUGIN =
      Map.of(
          "module-info.java",
          "module drill { requires app; opens drill to app; provides app.Report.Tool with drill.Drill; }",
          "drill/Drill.java",
          "package drill; public class Drill implements app.Report.Tool {}",
          "drill/bit.txt",
          "6 mm");

  private static final String COMMON_REPORT =
      """
      a b+c%20#.txt: odd name
      ./web-root//index.html: page
      deep/er/x.txt: deep
      version.txt: new
      since17.txt: here
      since99.txt: -
      absent: -
      deep: -
      deep/: -
      web-root: -
      no package: false
      top level: top
      class file: -54
      opened: note
      closed, absent: false
      CLASS: app.data.Bomb
      CLASS: app.data.Bomb$Fuse
      RESOURCE: app/data/a b+c%20#.txt
      PACKAGE: app.data.deep
      PACKAGE: app.data.deep.er
      RESOURCE: app/data/deep/er/x.txt
      RESOURCE: app/data/since17.txt
      RESOURCE: app/data/version.txt
      RESOURCE: app/data/web-root/index.html
      children: [closed, opened]
      none: []
      places: 2
      listed: true
      same: true
      class: interface app.data.Bomb$Fuse
      field: private
      not required: 7
      left out: []
      plug-in's data: 6 mm
      provider: app.Report$Axe
      provider: app.Report$Dud
      provider: app.Report$Saw
      provider: drill.Drill
      instance: app.Report$Axe
      instance: app.Report$Saw
      instance: drill.Drill
      failure: no handle
      """;

  static final String CLASS_PATH_REPORT = COMMON_REPORT + "closed: secret\n";

  static final String MODULE_REPORT =
      COMMON_REPORT
          + "closed: Cannot read vault/closed/secret.txt: module vault does not open its package to"
          + " module app. Add \"opens vault.closed to app;\" to its module-info.java\n";

  private SampleApp() {}
}
