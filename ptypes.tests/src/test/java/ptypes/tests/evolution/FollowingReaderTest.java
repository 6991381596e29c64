package ptypes.tests.evolution;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.extension.RegisterExtension;
import ptypes.api.DynamicStructure;
import ptypes.api.SchemaException;
import ptypes.api.Storage;
import ptypes.api.StoredName;
import ptypes.api.Structure;
import ptypes.api.Type;
import ptypes.collections.PList;
import ptypes.collections.PSet;
import ptypes.tests.support.ChildJvm;
import ptypes.tests.support.Sandbox;

/** A read-only process stays open while the writer changes the schema under it. */
class FollowingReaderTest {
  @RegisterExtension final Sandbox sandbox = new Sandbox();

  @StoredName("Root")
  interface First extends Structure {
    int count();

    void count(int count);
  }

  /** Gives other fields and types the layout ids that the reader has made up for its own. */
  @StoredName("Root")
  interface Second extends Structure {
    PSet<Long> codes();

    int count();

    void count(int count);
  }

  @StoredName("Root")
  interface Expected extends Structure {
    long count();

    void count(long count);

    PList<String> notes();
  }

  /** Answers each line of input with what a typed and a dynamic storage then see. */
  static final class Follower {
    private Follower() {}

    public static void main(String[] args) throws IOException {
      Storage.Builder builder = Storage.builder(Path.of(args[0])).readOnly();
      BufferedReader input =
          new BufferedReader(new InputStreamReader(System.in, StandardCharsets.UTF_8));
      try (Storage<Expected> typed = builder.open(Expected.class);
          Storage<DynamicStructure> dynamic = builder.open()) {
        while (input.readLine() != null) {
          System.out.println(describe(typed) + " | " + dynamic.schema().fields("Root"));
        }
      }
    }

    private static String describe(Storage<Expected> storage) {
      try {
        return storage.read(tx -> tx.root().count() + " " + tx.root().notes());
      } catch (SchemaException e) {
        return e.getMessage().replace('\n', ' ');
      }
    }
  }

  private static String ask(Process follower) throws IOException {
    follower.outputWriter(StandardCharsets.UTF_8).append('\n').flush();
    return follower.inputReader(StandardCharsets.UTF_8).readLine();
  }

  @Test
  @Timeout(value = 120, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
  void seesEachSchemaAsItIsCommitted() throws Exception {
    sandbox.open(First.class).write(tx -> tx.root().count(1));
    Process follower =
        ChildJvm.current()
            .command(
                "-XX:TieredStopAtLevel=1",
                "-cp",
                System.getProperty("java.class.path"),
                Follower.class.getName(),
                sandbox.path().toString())
            .redirectErrorStream(true)
            .start();
    try {
      assertThat(ask(follower)).isEqualTo("1 [] | [count: int]");

      sandbox
          .open(Second.class)
          .write(
              tx -> {
                tx.root().codes().add(7L);
                tx.root().count(2);
              });
      assertThat(ask(follower)).isEqualTo("2 [] | [count: int, codes: PSet<Long>]");

      sandbox
          .open(Expected.class)
          .write(
              tx -> {
                tx.root().notes().add("new");
                tx.root().count(1L << 32);
              });
      assertThat(ask(follower))
          .isEqualTo("4294967296 [new] | [count: long, codes: PSet<Long>, notes: PList<String>]");

      Storage<DynamicStructure> writer = sandbox.open();
      writer.migrate(
          migration -> migration.convertField("Root", "count", Type.of("String"), String::valueOf));
      assertThat(ask(follower))
          .contains(
              "Root.count is String in the file and long in the program", "| [count: String,");

      writer.migrate(
          migration -> {
            migration.convertField("Root", "count", Type.of("long"), _ -> 5);
            migration.dropField("Root", "notes");
          });
      assertThat(ask(follower)).isEqualTo("5 [] | [count: long, codes: PSet<Long>]");
    } finally {
      follower.destroyForcibly().waitFor();
    }
  }
}
