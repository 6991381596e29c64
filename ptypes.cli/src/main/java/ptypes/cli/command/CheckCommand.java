package ptypes.cli.command;

import static java.util.stream.Collectors.joining;

import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import ptypes.api.CheckReport;
import ptypes.api.CorruptStorageException;
import ptypes.api.DynamicStructure;
import ptypes.api.Storage;
import ptypes.cli.console.Escapes;
import ptypes.cli.console.Figures;
import ptypes.cli.value.Names;
import tools.jackson.core.JsonGenerator;

/** {@code ptypes check}. */
@Command(
    name = "check",
    description = {
      "Verify every checksum, reference and collection.",
      "The exit status is 1 if the store is damaged."
    },
    footer = {"  ptypes check world.ptypes", "  ptypes check world.ptypes --json"})
final class CheckCommand extends StoreCommand {
  @Option(names = "--json", description = "Print JSON.")
  boolean json;

  @Override
  public Integer call() {
    try (Storage<DynamicStructure> storage = openForReading()) {
      CheckReport report = storage.check();
      return report(report.problems(), report.uncheckedTypes());
    } catch (CorruptStorageException e) {
      // Damage that keeps the store from opening is a finding like any other.
      return report(List.of(String.valueOf(e.getMessage())), List.of());
    }
  }

  private int report(List<String> problems, List<String> unchecked) {
    if (json) {
      printJson(
          out -> {
            out.writeStringProperty("store", store.toString());
            out.writeBooleanProperty("sound", problems.isEmpty());
            writeAll("problems", problems, out);
            writeAll("uncheckedTypes", unchecked, out);
          });
    } else {
      terminal()
          .print(
              problems.isEmpty()
                  ? Escapes.line(store.toString()) + " is sound\n"
                  : problems.stream().map(line -> Escapes.line(line) + "\n").collect(joining()));
    }
    if (!unchecked.isEmpty()) {
      terminal().tell("not checked without --plugins: " + Names.list(unchecked));
    }
    if (!problems.isEmpty()) {
      terminal().tell(store + " has " + Figures.count(problems.size(), "problem"));
    }
    return problems.isEmpty() ? Ptypes.SUCCESS : Ptypes.FAILURE;
  }

  private static void writeAll(String name, List<String> lines, JsonGenerator out) {
    out.writeArrayPropertyStart(name);
    lines.forEach(out::writeString);
    out.writeEndArray();
  }
}
