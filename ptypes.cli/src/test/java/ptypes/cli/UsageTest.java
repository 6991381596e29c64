package ptypes.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import ptypes.cli.command.Ptypes;
import ptypes.cli.console.Terminal;

class UsageTest extends CommandTest {
  private static final List<String> COMMANDS =
      List.of(
          "import",
          "query",
          "get",
          "set",
          "delete",
          "index",
          "export",
          "schema",
          "info",
          "check",
          "vacuum",
          "compact",
          "backup",
          "completion");

  @ParameterizedTest
  @ValueSource(
      strings = {
        "",
        "imprt",
        "import s",
        "import s -",
        "import s f --into=",
        "import s f --dates=ymd",
        "import s f --type=a=money",
        "import s f --type=long",
        "import s f --delimiter=ab",
        "import s f --header=-1",
        "import s f --encoding=?",
        "import s f --upsert --replace",
        "import s f --skip=0",
        "import s f --no-quotes --quotes=backslash",
        "import s - - --into=t",
        "set s /a",
        "get s",
        "query s --format=xml",
        "export s --format=xml",
        "info s extra",
        "schema s --package=a",
        "schema s --java --package=class"
      })
  void endsWrongUsageWithTwo(String line) {
    Object[] arguments = line.isEmpty() ? new Object[0] : line.split(" ");

    assertThat(ptypes(arguments).failed(2)).contains("Usage: ptypes", "--help");
  }

  @Test
  void explainsEveryCommandWithAnExampleAndInTheManual() throws IOException {
    String manual =
        Files.readString(Path.of("../docs/cli.md"))
            + Files.readString(Path.of("../docs/import.md"));
    assertThat(ptypes("--help").ok()).contains(COMMANDS).contains("Examples:");
    for (String command : COMMANDS) {
      String help = ptypes(command, "--help").ok();
      assertThat(help).containsPattern("Examples:\n.*ptypes " + command);
      assertThat(manual)
          .contains("ptypes " + command)
          .contains(
              Pattern.compile("--[a-z-]+").matcher(help).results().map(r -> r.group()).toList());
    }
  }

  @Test
  void knowsItsVersion() {
    assertThat(ptypes("--version").ok()).matches("ptypes \\d+\\.\\d+\\.\\d+\\S*\n");
  }

  @Test
  void showsProgressOnlyOnATerminalAndWipesIt() {
    String[] line = {
      "import", store.toString(), file("t.csv", "a\n1\n".getBytes(UTF_8)).toString()
    };
    ByteArrayOutputStream screen = new ByteArrayOutputStream();

    Ptypes.run(new Terminal(System.in, OutputStream.nullOutputStream(), screen, true), line);
    assertThat(screen.toString(UTF_8)).contains("\rReading", "\rStoring").endsWith("  \r");
    assertThat(screen.toString(UTF_8).lines()).allMatch(drawn -> drawn.length() < 20);
    assertThat(ptypes((Object[]) line).err()).isEmpty();
  }

  @Test
  void failsWhenTheOutputCannotBeWritten() {
    csv("a\n1\n").ok();
    OutputStream full =
        new OutputStream() {
          @Override
          public void write(int b) throws IOException {
            throw new IOException("No space left on device");
          }
        };
    for (String format : List.of("json", "jsonl", "csv")) {
      ByteArrayOutputStream err = new ByteArrayOutputStream();
      Terminal terminal = new Terminal(System.in, full, err, false);

      assertThat(Ptypes.run(terminal, "export", store.toString(), "--format", format)).isEqualTo(1);
      assertThat(err.toString(UTF_8)).contains("No space left").hasLineCount(1);
    }
  }
}
