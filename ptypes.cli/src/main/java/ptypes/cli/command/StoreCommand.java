package ptypes.cli.command;

import java.io.IOException;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import java.util.function.Consumer;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.ParentCommand;
import picocli.CommandLine.Spec;
import ptypes.api.DynamicStructure;
import ptypes.api.Storage;
import ptypes.cli.console.Failure;
import ptypes.cli.console.Terminal;
import ptypes.cli.export.Json;
import tools.jackson.core.JsonGenerator;

/** What the commands that work on a store share. */
@SuppressWarnings("NullAway.Init") // picocli fills in the fields.
@Command(
    sortOptions = false,
    abbreviateSynopsis = true,
    parameterListHeading = "%n",
    optionListHeading = "%nOptions:%n",
    footerHeading = "%nExamples:%n")
abstract class StoreCommand implements Callable<Integer> {
  @ParentCommand Ptypes parent;
  @Spec CommandSpec spec;
  @Mixin HelpOption help;

  @Parameters(index = "0", paramLabel = "STORE", description = "The store's file.")
  Path store;

  Terminal terminal() {
    return parent.terminal;
  }

  Storage.Builder builder(Path file) {
    Storage.Builder builder = Storage.builder(file);
    Path plugins = parent.plugins;
    if (plugins != null && !Files.isDirectory(plugins)) {
      throw new Failure("there is no folder " + plugins + " to load plug-ins from");
    }
    return plugins == null ? builder : builder.plugins(plugins);
  }

  /** Opens the store beside any writer. It is neither created nor changed. */
  Storage<DynamicStructure> openForReading() {
    return builder(store).readOnly().open();
  }

  ParameterException wrongUsage(String message) {
    return new ParameterException(spec.commandLine(), message);
  }

  /** Prints one JSON object, whose members {@code members} writes. */
  void printJson(Consumer<JsonGenerator> members) {
    StringWriter text = new StringWriter();
    try (JsonGenerator json = Json.indented(text)) {
      members.accept(json.writeStartObject());
      json.writeEndObject();
    }
    terminal().print(text + "\n");
  }

  static long sizeOf(Path file) {
    try {
      return Files.size(file);
    } catch (IOException e) {
      throw Failure.of("cannot read " + file, e);
    }
  }
}
