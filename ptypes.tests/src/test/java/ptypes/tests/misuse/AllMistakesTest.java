package ptypes.tests.misuse;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import ptypes.api.Id;
import ptypes.api.Indexed;
import ptypes.api.SchemaException;
import ptypes.api.Storage;
import ptypes.api.Structure;
import ptypes.collections.Table;

/** One attempt to open tells all that is wrong with the types. */
class AllMistakesTest {
  @TempDir Path folder;

  record Note(Thread author, Object subject) {}

  @Indexed({"owner", "nowhere"})
  interface Order extends Structure {
    @Indexed
    Thread owner();

    @Id
    int id();

    @Indexed
    List<String> tags();

    Note note();

    void cancel();

    void setTotal(long total);
  }

  interface Rush extends Order {}

  interface Shop extends Structure {
    Table<Order> orders();

    Rush next();

    Map<List<String>, String> byPath();

    Set<Set<String>> groups();

    Optional<List<String>> names();
  }

  record Loop(Loop next) {}

  record Ring(Ring next) {}

  interface Loops extends Structure {
    Loop loop();

    Ring ring();

    void run();
  }

  @Test
  void soAreThoseThatLeaveNoSchema() {
    assertThatThrownBy(() -> Storage.temporary(Loops.class))
        .hasMessageContainingAll(
            "3 mistakes", "Loop contains", "Ring contains", "run() is no accessor");
  }

  @Test
  void eachIsReportedOnce() {
    SchemaException all =
        catchThrowableOfType(
            SchemaException.class, () -> Storage.open(folder.resolve("store"), Shop.class));

    assertThat(all)
        .hasMessageContainingAll(
            "The types have 11 mistakes:\n",
            "Note.author() cannot be stored",
            "Note.subject() cannot be stored",
            "Order.owner() cannot be stored",
            "Order has no field nowhere",
            "an id is one field of the type long",
            "a collection is no single value",
            "cancel() is no accessor",
            "there is no getter getTotal()",
            "Shop.byPath: Dict<PList<String>, String> cannot be made",
            "Shop.groups: PSet<PSet<String>> cannot be made",
            "A collection is never absent");
    assertThat(all.getSuppressed()).hasSize(11);
    assertThat(folder).isEmptyDirectory();
  }
}
