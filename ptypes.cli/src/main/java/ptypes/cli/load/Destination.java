package ptypes.cli.load;

import org.jspecify.annotations.Nullable;
import ptypes.api.Field;
import ptypes.api.Schema;
import ptypes.cli.console.Failure;
import ptypes.cli.export.Pointer;
import ptypes.cli.table.Input;

/** Some files, and the field of the root that their rows go to. */
public record Destination(Input input, String field) {
  public String path() {
    return Pointer.to(field).toString();
  }

  /** Returns the field as a store has it, or null if it is new. */
  @Nullable Field in(Schema schema) {
    return schema.fields(schema.rootType()).stream()
        .filter(stored -> stored.name().equals(field))
        .findFirst()
        .orElse(null);
  }

  Failure unfit(String reason) {
    return new Failure(
        "%s does not fit %s: %s. --into names another field"
            .formatted(input.name(), path(), reason));
  }
}
