package ptypes.jackson;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import ptypes.api.Id;
import ptypes.api.Storage;
import ptypes.api.Structure;
import ptypes.collections.Table;
import tools.jackson.databind.ObjectReader;
import tools.jackson.databind.json.JsonMapper;

/** The code of the guide. */
class GuideTest {
  interface Note extends Structure {
    @Id
    long id();

    String text();

    void text(String text);

    List<String> tags();
  }

  interface Root extends Structure {
    Table<Note> notes();
  }

  @Test
  void createsUpdatesAndWrites() {
    try (Storage<Root> storage = Storage.temporary(Root.class)) {
      JsonMapper mapper = JsonMapper.builder().findAndAddModules().build();

      storage.write(
          tx -> {
            ObjectReader creator = PtypesModule.within(tx, mapper.readerFor(Note.class));
            Note note = creator.readValue("{\"text\": \"Call Ann\"}");
            tx.root().notes().add(note);
            mapper.readerForUpdating(note).readValue("{\"tags\": [\"today\"]}");
          });
      String json = storage.read(tx -> mapper.writeValueAsString(tx.root().notes()));

      assertThat(json).isEqualTo("[{\"id\":1,\"tags\":[\"today\"],\"text\":\"Call Ann\"}]");
    }
  }
}
