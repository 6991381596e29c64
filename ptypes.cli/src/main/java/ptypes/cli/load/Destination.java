package ptypes.cli.load;

import ptypes.cli.console.Failure;
import ptypes.cli.export.Pointer;
import ptypes.cli.table.Input;

/** Some files, and the field of the root that their rows go to. */
public record Destination(Input input, String field) {
  public String path() {
    return Pointer.to(field).toString();
  }

  Failure unfit(String reason) {
    return new Failure(
        "%s does not fit %s: %s. --into names another field"
            .formatted(input.name(), path(), reason));
  }
}
