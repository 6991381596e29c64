package ptypes.cli.sql;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayOutputStream;
import java.io.InputStream;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import org.jline.reader.EOFError;
import org.jline.reader.Parser.ParseContext;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import ptypes.api.DynamicStructure;
import ptypes.api.Field;
import ptypes.api.Schema;
import ptypes.api.Storage;
import ptypes.api.Type;
import ptypes.cli.console.Terminal;

/** What the shell does with what a person types, short of the terminal itself. */
class TypingTest {
  private Storage<DynamicStructure> storage;
  private Connection connection;

  @BeforeEach
  void connect(@TempDir Path folder) throws SQLException {
    Type text = Type.of("String");
    Schema schema =
        Schema.builder()
            .structure("City", new Field("city", text), new Field("Area (km²)", text))
            .structure("Root", new Field("cities", Type.of("PList", Type.of("City"))))
            .build("Root");
    storage = Storage.builder(folder.resolve("s.ptypes")).open(schema);
    connection = Sql.connect(storage);
  }

  @AfterEach
  void close() throws SQLException {
    connection.close();
    storage.close();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          select CI              | cities city
          select * from ci       | cities
          select c.city, (c.citi | c.cities
          select are             | "Area (km²)"
          select "Area (         | "Area (km²)"
          sel                    | select
          SELECT COAL            | COALESCE
          .t                     | .tables
          .format js             | json jsonl
          """)
  void completes(String line, String candidates) throws SQLException {
    Typed typed = (Typed) Typed.parse(line, line.length(), ParseContext.COMPLETE);

    assertThat(String.join(" ", Completions.of(typed, new Listings(connection))))
        .isEqualTo(candidates);
  }

  @Test
  void waitsForTheSemicolon() {
    assertThatThrownBy(() -> Typed.parse("select ';", 0, ParseContext.ACCEPT_LINE))
        .isInstanceOf(EOFError.class);
    assertThat(Typed.parse("select\n';';", 0, ParseContext.ACCEPT_LINE)).isNotNull();
  }

  @Test
  void cutsTextToTheScreenAndNoNumber() {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    Terminal terminal = new Terminal(InputStream.nullInputStream(), out, out, false);

    new Session(connection, terminal, Format.TABLE, false)
        .run("select 123456789012345678 as n, repeat('京', 20) as t", 34);

    assertThat(out.toString(UTF_8))
        .contains("\n123456789012345678  京京京京京京…\n", "text is cut to fit");
  }
}
