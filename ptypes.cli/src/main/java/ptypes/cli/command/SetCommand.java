package ptypes.cli.command;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;
import ptypes.api.DynamicStructure;
import ptypes.api.Storage;
import ptypes.cli.console.Escapes;
import ptypes.cli.console.Failure;
import ptypes.cli.edit.Editor;
import ptypes.cli.export.Pointer;
import ptypes.cli.table.JsonCells;
import ptypes.cli.value.Misfit;

/** {@code ptypes set}. */
@SuppressWarnings("NullAway.Init") // picocli fills in the fields.
@Command(
    name = "set",
    description = "Change one value, or add one to a collection.",
    footer = {
      "  ptypes set world.ptypes /cities/Paris/population 2100000",
      "  ptypes set world.ptypes /cities/Paris/country '\"France\"'",
      "  ptypes set shop.ptypes /orders/- '{\"item\": \"tea\", \"price\": 4.50}'"
    })
final class SetCommand extends StoreCommand {
  @Parameters(
      index = "1",
      paramLabel = "PATH",
      description = "A JSON Pointer, as for get. Its last step may be a new key, or - to append.")
  Pointer path;

  @Parameters(index = "2", paramLabel = "JSON", description = "The value, or - for standard input.")
  String json;

  @Override
  public Integer call() {
    Object value = value();
    List<String> notes = new ArrayList<>();
    try (Storage<DynamicStructure> storage = builder(store).open()) {
      storage.migrate(migration -> new Editor(migration, path).set(value, notes::add));
    }
    notes.forEach(terminal()::tell);
    return Ptypes.SUCCESS;
  }

  private @Nullable Object value() {
    String text = json.equals("-") ? standardInput() : json;
    try {
      return JsonCells.parse(text);
    } catch (Misfit e) {
      boolean meantAsText = !text.isBlank() && "{[\"".indexOf(text.strip().charAt(0)) < 0;
      throw wrongUsage(
          meantAsText
              ? "The value is not JSON; text needs its double quotes, as in '"
                  + Escapes.quote(text)
                  + "'"
              : "The value " + e.getMessage());
    }
  }

  private String standardInput() {
    try {
      String text =
          UTF_8.newDecoder().decode(ByteBuffer.wrap(terminal().in().readAllBytes())).toString();
      return text.startsWith("\ufeff") ? text.substring(1) : text;
    } catch (IOException e) {
      throw Failure.of("cannot read standard input as UTF-8", e);
    }
  }
}
