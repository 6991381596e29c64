package ptypes.cli.command;

import java.util.List;
import java.util.Locale;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import ptypes.api.DynamicStructure;
import ptypes.api.Storage;
import ptypes.api.StorageStats;
import ptypes.api.TypeUsage;
import ptypes.cli.console.Escapes;
import ptypes.cli.console.Figures;
import tools.jackson.core.JsonGenerator;

/** {@code ptypes info}. */
@Command(
    name = "info",
    description = "Show a store's size, and where the space goes.",
    footer = {"  ptypes info world.ptypes", "  ptypes info world.ptypes --json"})
final class InfoCommand extends StoreCommand {
  private static final int BAR_WIDTH = 20;
  private static final String EIGHTHS = " ▏▎▍▌▋▊▉█";

  @Option(names = "--json", description = "Print JSON, with sizes in bytes.")
  boolean json;

  @Override
  public Integer call() {
    try (Storage<DynamicStructure> storage = openForReading()) {
      StorageStats stats = storage.stats();
      List<TypeUsage> usage = storage.usage();
      if (json) {
        printJson(out -> write(stats, usage, out));
      } else {
        terminal().print(summary(stats) + "\n" + table(usage));
      }
    }
    return Ptypes.SUCCESS;
  }

  private void write(StorageStats stats, List<TypeUsage> usage, JsonGenerator out) {
    out.writeStringProperty("store", store.toString())
        .writeNumberProperty("fileBytes", stats.fileBytes())
        .writeNumberProperty("usedBytes", stats.usedBytes())
        .writeNumberProperty("freeBytes", stats.freeBytes())
        .writeNumberProperty("commits", stats.commits())
        .writeArrayPropertyStart("types");
    for (TypeUsage type : usage) {
      out.writeStartObject()
          .writeStringProperty("type", type.type())
          .writeNumberProperty("objects", type.objects())
          .writeNumberProperty("bytes", type.bytes())
          .writeEndObject();
    }
    out.writeEndArray();
  }

  private String summary(StorageStats stats) {
    return "%s: %s, of which %s used and %s free; %s\n"
        .formatted(
            Escapes.line(store.toString()),
            Figures.bytes(stats.fileBytes()),
            Figures.bytes(stats.usedBytes()),
            Figures.bytes(stats.freeBytes()),
            Figures.count(stats.commits(), "commit"));
  }

  /** The type comes last, so that a name of any length or script leaves the columns in line. */
  private static String table(List<TypeUsage> usage) {
    String layout = "%13s  %10s  %6s  %-" + BAR_WIDTH + "s  %s\n";
    double total = Math.max(1, usage.stream().mapToLong(TypeUsage::bytes).sum());
    StringBuilder table =
        new StringBuilder(layout.formatted("Objects", "Size", "Share", "", "Type"));
    for (TypeUsage type : usage) {
      double share = type.bytes() / total;
      table.append(
          layout.formatted(
              Figures.count(type.objects()),
              Figures.bytes(type.bytes()),
              String.format(Locale.ROOT, "%.1f%%", 100 * share),
              bar(share),
              Escapes.line(type.type())));
    }
    return table.toString();
  }

  private static String bar(double share) {
    int eighths = (int) Math.round(share * BAR_WIDTH * 8);
    return (EIGHTHS.substring(8).repeat(eighths / 8) + EIGHTHS.charAt(eighths % 8)).strip();
  }
}
