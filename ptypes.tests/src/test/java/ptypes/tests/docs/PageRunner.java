package ptypes.tests.docs;

import java.io.OutputStream;
import java.io.PrintStream;
import java.lang.reflect.Constructor;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;

/** Runs the pages in a JVM of their own, so that the files they name land in a scratch folder. */
final class PageRunner {
  private PageRunner() {}

  /** Takes pairs of a page and a class, and prints each page once its class has run. */
  static void main(String[] args) throws Exception {
    PrintStream report = System.out;
    System.setOut(new PrintStream(OutputStream.nullOutputStream()));
    for (int i = 0; i < args.length; i += 2) {
      Path path = Files.createDirectories(Path.of(args[i]).toAbsolutePath()).resolve("store");
      try {
        callMain(Class.forName(args[i + 1]), path);
        report.println(args[i]);
      } catch (InvocationTargetException e) {
        System.err.println(args[i] + " failed; the line numbers are the page's:");
        e.getCause().printStackTrace(System.err);
      }
    }
  }

  private static void callMain(Class<?> program, Path path) throws ReflectiveOperationException {
    Method main =
        Arrays.stream(program.getDeclaredMethods())
            .filter(method -> method.getName().equals("main"))
            .findFirst()
            .orElseThrow();
    main.setAccessible(true);
    Object receiver = null;
    if (!Modifier.isStatic(main.getModifiers())) {
      Constructor<?> constructor = program.getDeclaredConstructor();
      constructor.setAccessible(true);
      receiver = constructor.newInstance();
    }
    main.invoke(
        receiver,
        Arrays.stream(main.getParameterTypes())
            .map(type -> type == Path.class ? path : new String[0])
            .toArray());
  }
}
