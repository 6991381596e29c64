package ptypes.cli.load;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.List;
import ptypes.cli.console.Escapes;
import ptypes.cli.console.Failure;
import ptypes.cli.console.Figures;
import ptypes.cli.table.Row;

/** The bad rows of an import, in a file that can be mended and imported. It appears on success. */
public final class Rejects implements AutoCloseable {
  private static final int EXPLAINED = 10;

  private final Path file;
  private final DraftFile draft;
  private final List<String> reasons = new ArrayList<>();
  private Writer out = Writer.nullWriter();
  private String heading = "";
  private long count;

  public Rejects(Path file) {
    if (Files.exists(file) && !Files.isRegularFile(file)) {
      throw new Failure("--rejects takes an ordinary file, which " + file + " is not");
    }
    this.file = file;
    this.draft = new DraftFile(file);
  }

  public long count() {
    return count;
  }

  /** Starts an attempt, and forgets any earlier one. */
  void begin() {
    count = 0;
    heading = "";
    reasons.clear();
    try {
      out.close();
      out = Files.newBufferedWriter(draft.path());
    } catch (IOException e) {
      throw unwritable(e);
    }
  }

  void add(Row row) {
    if (count++ < EXPLAINED) {
      reasons.add(requireNonNull(row.failure().getMessage()));
    }
    if (!row.table().heading().equals(heading)) {
      heading = row.table().heading();
      writeLine(heading);
    }
    writeLine(requireNonNull(row.text()));
  }

  private void writeLine(String text) {
    try {
      out.write(Escapes.encodable(text));
      out.write(text.endsWith("\n") || text.endsWith("\r") ? "" : "\n");
    } catch (IOException e) {
      throw unwritable(e);
    }
  }

  /** Comes before the commit, so that a full disk fails the import and loses no row. */
  void end() {
    try {
      out.close();
    } catch (IOException e) {
      throw unwritable(e);
    }
  }

  /** Returns why the first rows were set aside. */
  public List<String> notes() {
    List<String> notes = new ArrayList<>(reasons);
    if (count > EXPLAINED) {
      notes.add("and " + Figures.count(count - EXPLAINED, "more bad row"));
    }
    return notes;
  }

  /** Gives the file its name. It is empty if all rows were good, so that no old one misleads. */
  public void publish() {
    try {
      Files.move(draft.path(), file, StandardCopyOption.ATOMIC_MOVE);
    } catch (IOException e) {
      throw Failure.of("the good rows are imported, but the others cannot be put in " + file, e);
    }
  }

  @Override
  public void close() {
    try (draft) {
      end();
    }
  }

  private Failure unwritable(IOException cause) {
    return Failure.of("cannot write " + file, cause);
  }
}
