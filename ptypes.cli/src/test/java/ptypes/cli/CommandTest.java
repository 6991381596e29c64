package ptypes.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;
import ptypes.api.DynamicStructure;
import ptypes.api.Field;
import ptypes.api.Storage;
import ptypes.cli.command.Ptypes;
import ptypes.cli.console.Terminal;

/** Runs the command in this JVM, on a store in a folder of its own. */
abstract class CommandTest {
  record Outcome(int status, String out, String err) {
    /** Returns standard output, of a run that must have succeeded. */
    String ok() {
      assertThat(status).as(err).isZero();
      return out;
    }

    /** Returns the message of a run that must have ended with this status and printed nothing. */
    String failed(int expected) {
      assertThat(status).as(err).isEqualTo(expected);
      assertThat(out).isEmpty();
      assertThat(err).startsWith("ptypes: ").doesNotContain("\tat ", "Exception");
      return err;
    }
  }

  @TempDir Path folder;
  Path store;

  @BeforeEach
  void nameStore() {
    store = folder.resolve("test.ptypes");
  }

  static Outcome run(InputStream in, Object... arguments) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    ByteArrayOutputStream err = new ByteArrayOutputStream();
    int status =
        Ptypes.run(
            new Terminal(in, out, err, false),
            Stream.of(arguments).map(String::valueOf).toArray(String[]::new));
    return new Outcome(status, out.toString(UTF_8), err.toString(UTF_8));
  }

  static Outcome ptypes(Object... arguments) {
    return run(InputStream.nullInputStream(), arguments);
  }

  Outcome onStore(String command, String... arguments) {
    return ptypes(Stream.concat(Stream.of(command, store), Stream.of(arguments)).toArray());
  }

  Path file(String name, byte[] content) {
    try {
      return Files.write(folder.resolve(name), content);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  Outcome load(String name, byte[] content, String... options) {
    Stream<Object> command = Stream.of("import", store, file(name, content));
    Outcome outcome = ptypes(Stream.concat(command, Stream.of(options)).toArray());
    if (Files.exists(store)) {
      onStore("check").ok();
    }
    return outcome;
  }

  /** Imports into {@code /t}. */
  Outcome csv(String content, String... options) {
    return load("t.csv", content.getBytes(UTF_8), options);
  }

  /** Imports into {@code /t}. */
  Outcome jsonl(String content, String... options) {
    return load("t.jsonl", content.getBytes(UTF_8), options);
  }

  String rows() {
    return onStore("export", "/t", "--format", "jsonl").ok();
  }

  /** Returns a value as JSON without its indentation. */
  String get(String path) {
    return onStore("get", path).ok().replaceAll("\n *", "").replace("\": ", "\":");
  }

  /** Returns the fields of the rows of {@code /t}, as in "a: long, b: String". */
  String rowFields() {
    try (Storage<DynamicStructure> storage = Storage.open(store)) {
      return storage.schema().fields("TRow").stream().map(Field::toString).collect(joining(", "));
    }
  }

  List<String> filesInFolder() throws IOException {
    try (Stream<Path> files = Files.list(folder)) {
      return files.map(file -> file.getFileName().toString()).toList();
    }
  }
}
