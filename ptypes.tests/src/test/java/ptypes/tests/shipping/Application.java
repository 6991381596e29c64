package ptypes.tests.shipping;

import static ptypes.tests.support.BuiltModules.searchPath;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import ptypes.tests.support.ChildJvm;
import ptypes.tests.support.JdkTools;

/** A user's program, as the jar of the module {@code app} with the class {@code app.Main}. */
record Application(Path jar) {
  enum Launch {
    MODULE_PATH,
    CLASS_PATH
  }

  /** Compiles against the libraries; {@code directives} are the body of the descriptor. */
  static Application build(Path folder, String directives, String main, List<Path> libraries)
      throws IOException {
    Map<String, String> sources =
        Map.of("module-info.java", "module app {" + directives + "}", "app/Main.java", main);
    Path classes = JdkTools.compile(folder.resolve("classes"), sources, libraries);
    return new Application(JdkTools.jar(folder.resolve("app.jar"), classes));
  }

  List<Path> with(List<Path> libraries) {
    List<Path> all = new ArrayList<>(libraries);
    all.add(jar);
    return all;
  }

  ChildJvm.Result run(Launch launch, List<Path> libraries, List<String> flags, Path... arguments)
      throws IOException, InterruptedException {
    List<String> command = new ArrayList<>(flags);
    String path = searchPath(with(libraries));
    command.addAll(
        switch (launch) {
          case MODULE_PATH -> List.of("--module-path", path, "--module", "app/app.Main");
          case CLASS_PATH -> List.of("--class-path", path, "app.Main");
        });
    for (Path argument : arguments) {
      command.add(argument.toString());
    }
    return ChildJvm.current().run(command.toArray(String[]::new));
  }
}
