package ptypes.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import ptypes.api.spi.TypeProvider;

class PluginsTest extends CommandTest {
  private static final String PLUGIN =
      """
      package paint;
      import java.util.List;
      import ptypes.api.*;
      import ptypes.api.spi.*;
      import ptypes.collections.Dict;
      public class Paint implements TypeProvider, ValueType<Paint.Grey> {
        public record Grey(byte level) { public String toString() { return "grey " + level; } }
        public List<ValueType<?>> valueTypes() { return List.of(this); }
        public String name() { return "Shade"; }
        public Class<Grey> javaType() { return Grey.class; }
        public byte[] encode(Grey grey) { return new byte[] {grey.level()}; }
        public Grey decode(byte[] bytes) { return new Grey(bytes[0]); }
        public interface Root extends Structure {
          Dict<Grey, Grey> darker();
          int plain();
        }
        public static void main(String[] path) {
          try (var storage = Storage.open(java.nio.file.Path.of(path[0]), Root.class)) {
            storage.write(tx -> tx.root().darker().put(new Grey((byte) 1), new Grey((byte) 2)));
          }
        }
      }
      """;

  @Test
  void readsAPluginsTypesWithItsFolderAndTheRestWithout() throws Exception {
    Files.writeString(folder.resolve("Paint.java"), PLUGIN);
    Path classes = Javac.compile(folder, "Paint.java");
    Path services = Files.createDirectories(classes.resolve("META-INF/services"));
    Files.writeString(services.resolve(TypeProvider.class.getName()), "paint.Paint");
    Path jar = Files.createDirectory(folder.resolve("plugins")).resolve("paint.jar");
    java.util.spi.ToolProvider.findFirst("jar")
        .orElseThrow()
        .run(System.out, System.err, "-cf", jar.toString(), "-C", classes.toString(), ".");
    assertThat(ProcessTest.java(jar, "paint.Paint", store).inheritIO().start().waitFor()).isZero();
    String plugins = "--plugins=" + jar.getParent();

    assertThat(onStore("get", "/darker/grey 1", plugins).ok()).isEqualTo("\"grey 2\"\n");
    assertThat(ptypes(plugins, "export", store, "--format=csv").ok())
        .isEqualTo("key,value\ngrey 1,grey 2\n");
    assertThat(onStore("schema", "--java", plugins).ok())
        .contains("import paint.Paint.Grey;", "Dict<Grey, Grey> darker();");

    assertThat(get("/plain")).isEqualTo("0");
    assertThat(onStore("schema").ok()).contains("Dict<Shade, Shade>");
    assertThat(onStore("export").failed(1)).contains("Shade");
    assertThat(onStore("schema", "--java").failed(1)).contains("Shade", "--plugins");
    assertThat(onStore("info", "--plugins=absent").failed(1)).contains("absent");
  }
}
