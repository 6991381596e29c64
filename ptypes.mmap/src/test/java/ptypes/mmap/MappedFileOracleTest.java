package ptypes.mmap;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import ptypes.mmap.MappedFile.Access;
import ptypes.mmap.MappedFile.Whence;

/**
 * Runs seeded operations here and in CPython 3.13, and compares each result, refusal and position.
 * The operations avoid only the differences that docs/mapped-file.md lists.
 */
@Tag("oracle")
class MappedFileOracleTest {
  private static final int SEQUENCES = 600;
  private static final int OPERATIONS = 200;
  private static final int OFFSET = 65_536; // Python wants it aligned on every system.
  private static final HexFormat HEX = HexFormat.of();

  /** Evaluates one expression a line, and prints its outcome and the position. */
  private static final String INTERPRETER =
      """
      import mmap, sys
      assert sys.version_info[:2] == (3, 13), sys.version
      H = bytes.fromhex

      def start(content, access, offset):
          global m, anonymous
          anonymous = access == 'ANONYMOUS'
          if anonymous:
              m = mmap.mmap(-1, len(content), flags=mmap.MAP_PRIVATE)
              m[:] = content
              return
          with open(sys.argv[1], 'w+b') as f:
              f.write(bytes(offset) + content)
              f.flush()
              m = mmap.mmap(f.fileno(), 0, access=getattr(mmap, 'ACCESS_' + access), offset=offset)

      def stored(offset):
          with open(sys.argv[1], 'rb') as f:
              return f.read()[offset:]

      def resize(length):
          old = len(m)
          m.resize(length)
          if anonymous and length > old:  # Python brings back bytes that were cut off earlier.
              m[old:] = bytes(length - old)

      def ignore(result): pass

      for line in sys.stdin:
          try:
              result = eval(line)
              result = result.hex() if isinstance(result, bytes) else result
          except TypeError:
              result = 'unsupported'
          except (ValueError, IndexError):
              result = 'out of bounds'
          print(result, m.tell())
      """;

  @TempDir Path folder;
  private final Random random = new Random(313);
  private final List<String> script = new ArrayList<>();
  private final List<String> outcomes = new ArrayList<>();
  private MappedFile map;

  @Test
  void seededSequencesAgree() throws Exception {
    for (int i = 0; i < SEQUENCES; i++) {
      runSequence(List.of("WRITE", "ANONYMOUS", "COPY", "WRITE", "READ").get(i % 5));
    }
    List<String> expected = runPython();

    for (int i = 0; i < Math.min(expected.size(), script.size()); i++) {
      assertThat(outcomes.get(i)).as("step %s, %s", i, script.get(i)).isEqualTo(expected.get(i));
    }
    assertThat(expected).hasSameSizeAs(script);
  }

  private void runSequence(String access) throws Exception {
    byte[] content = randomBytes(random.nextInt(1, 600));
    int offset = random.nextInt(4) == 0 ? OFFSET : 0;
    Path file = Files.write(folder.resolve("java"), new byte[offset]);
    Files.write(file, content, StandardOpenOption.APPEND);
    boolean anonymous = access.equals("ANONYMOUS");
    if (anonymous) {
      map = MappedFile.anonymous(content.length);
      map.set(0, content);
    } else {
      map = MappedFile.open(file, Access.valueOf(access), offset, 0);
    }
    act("start(%s, '%s', %s)".formatted(literal(content), access, offset), () -> {});
    for (int i = 0; i < OPERATIONS; i++) {
      runOperation();
    }
    ask("m[:]", () -> map.get(0, map.length()));
    if (!anonymous) {
      ask("m.size()", map::size);
      byte[] stored = Files.readAllBytes(file);
      ask("stored(" + offset + ")", () -> HEX.formatHex(stored, offset, stored.length));
    }
    map.close();
  }

  private void runOperation() throws Exception {
    long length = map.length();
    long any = random.nextLong(-length - 3, length + 4);
    long other = random.nextLong(-length - 3, length + 4);
    long index = random.nextLong(length + 2);
    long start = random.nextLong(length + 1);
    long end = random.nextLong(start, length + 1);
    int count = random.nextInt(-1, 40);
    byte[] bytes = randomBytes(random.nextInt(6));
    String needle = literal(bytes);
    byte value = randomBytes(1)[0];
    int unsigned = Byte.toUnsignedInt(value);
    switch (random.nextInt(21)) {
      case 0 -> ask("m[" + index + "]", () -> Byte.toUnsignedInt(map.get(index)));
      case 1 -> ask("m[" + start + ":" + end + "]", () -> map.get(start, end));
      case 2 -> act("m.__setitem__(" + index + ", " + unsigned + ")", () -> map.set(index, value));
      case 3 ->
          act(
              "m.__setitem__(slice(%s, %s), %s)".formatted(start, start + bytes.length, needle),
              () -> map.set(start, bytes));
      case 4 -> ask("m.find(" + needle + ")", () -> map.find(bytes));
      case 5 -> ask("m.find(%s, %s)".formatted(needle, any), () -> map.find(bytes, any));
      case 6 ->
          ask(
              "m.find(%s, %s, %s)".formatted(needle, any, other),
              () -> map.find(bytes, any, other));
      case 7 -> ask("m.rfind(" + needle + ")", () -> map.rfind(bytes));
      case 8 -> ask("m.rfind(%s, %s)".formatted(needle, any), () -> map.rfind(bytes, any));
      case 9 ->
          ask(
              "m.rfind(%s, %s, %s)".formatted(needle, any, other),
              () -> map.rfind(bytes, any, other));
      case 10 -> ask("m.read(" + count + ")", () -> map.read(count));
      case 11 -> ask("m.read_byte()", () -> Byte.toUnsignedInt(map.readByte()));
      case 12 -> ask("m.readline()", map::readLine);
      case 13 -> act("ignore(m.write(" + needle + "))", () -> map.write(bytes));
      case 14 -> act("m.write_byte(" + unsigned + ")", () -> map.writeByte(value));
      case 15 -> ask("m.seek(" + any + ")", () -> map.seek(any));
      case 16 -> ask("m.seek(" + any + ", 1)", () -> map.seek(any, Whence.CURRENT));
      case 17 -> ask("m.seek(" + any + ", 2)", () -> map.seek(any, Whence.END));
      case 18 ->
          act("m.move(%s, %s, %s)".formatted(index, any, count), () -> map.move(index, any, count));
      case 19 -> act("m.flush(0, " + index + ")", () -> map.flush(0, index));
      default -> {
        long newLength = random.nextLong(1, length + 300);
        act("resize(" + newLength + ")", () -> map.resize(newLength));
      }
    }
  }

  private interface Action {
    void run() throws IOException;
  }

  private void act(String python, Action action) throws Exception {
    ask(
        python,
        () -> {
          action.run();
          return "None";
        });
  }

  private void ask(String python, Callable<Object> question) throws Exception {
    Object outcome;
    try {
      outcome = question.call();
    } catch (UnsupportedOperationException e) {
      outcome = "unsupported";
    } catch (IndexOutOfBoundsException e) {
      outcome = "out of bounds";
    }
    script.add(python);
    outcomes.add(
        (outcome instanceof byte[] bytes ? HEX.formatHex(bytes) : outcome) + " " + map.tell());
  }

  private byte[] randomBytes(int count) {
    byte[] alphabet = {'a', 'a', 'a', 'b', 'b', 0, -1, '\r', '\n'};
    byte[] bytes = new byte[count];
    for (int i = 0; i < count; i++) {
      bytes[i] = alphabet[random.nextInt(alphabet.length)];
    }
    return bytes;
  }

  private static String literal(byte[] bytes) {
    return "H('" + HEX.formatHex(bytes) + "')";
  }

  private List<String> runPython() throws Exception {
    Process python =
        new ProcessBuilder(findPython(), "-c", INTERPRETER, folder.resolve("python").toString())
            .redirectInput(Files.write(folder.resolve("script"), script).toFile())
            .redirectErrorStream(true)
            .start();
    List<String> output = python.inputReader(UTF_8).lines().toList();
    assertThat(python.waitFor()).as(() -> output.getLast()).isZero();
    return output;
  }

  /**
   * Takes {@code -Dpython3}, else {@code $PYTHON3}, else pyenv's 3.13, else the one on the path.
   */
  private static String findPython() throws IOException {
    String chosen = System.getProperty("python3", System.getenv("PYTHON3"));
    Path pyenv = Path.of(System.getProperty("user.home"), ".pyenv", "versions");
    if (chosen == null && Files.isDirectory(pyenv)) {
      try (Stream<Path> versions = Files.list(pyenv)) {
        chosen =
            versions
                .filter(version -> version.getFileName().toString().startsWith("3.13."))
                .map(version -> version.resolve("bin/python").toString())
                .min(String::compareTo)
                .orElse(null);
      }
    }
    return chosen == null ? "python3.13" : chosen;
  }
}
