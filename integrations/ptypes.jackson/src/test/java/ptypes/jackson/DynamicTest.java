package ptypes.jackson;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import ptypes.api.Definition;
import ptypes.api.DynamicStructure;
import ptypes.api.Field;
import ptypes.api.Schema;
import ptypes.api.Storage;
import ptypes.api.Type;
import ptypes.api.WriteTransaction;
import tools.jackson.databind.json.JsonMapper;

/** What only a store without classes has: subtypes by name, and containers with names. */
class DynamicTest {
  private static final JsonMapper MAPPER = JsonMapper.builder().findAndAddModules().build();

  private final Storage<DynamicStructure> storage =
      Storage.temporaryBuilder()
          .open(
              Schema.builder()
                  .structure(
                      "Agent",
                      new Field("$type", Type.of("int")),
                      new Field("boss", Type.of("Agent")))
                  .define(new Definition.OfStructure("Mole", List.of("Agent"), List.of()))
                  .container("Agents", Type.of("PList", Type.of("Agent")))
                  .structure(
                      "Root",
                      new Field("all", Type.of("Agents")),
                      new Field("cells", Type.of("PList", Type.of("Agents"))))
                  .build("Root"));
  private final WriteTransaction<DynamicStructure> tx = storage.beginWrite();

  @AfterEach
  void close() {
    storage.close();
  }

  private DynamicStructure create(String json) {
    return PtypesModule.within(tx, MAPPER.readerFor(DynamicStructure.class))
        .readValue(json.replace('\'', '"'));
  }

  @Test
  void aSubtypeIsNamedFirst() {
    String fields =
        "'all':[{'$type':'Agent','$$type':1,'boss':{'$type':'Mole','$$type':2,'boss':null}}],'cells':[[{'$type':'Mole','$$type':3,'boss':{'$$type':4,'boss':null}}]]}";

    assertThat(MAPPER.writeValueAsString(create("{'$type':'Root'," + fields)).replace('"', '\''))
        .isEqualTo("{" + fields);
    assertThatThrownBy(() -> create("{}")).hasMessageContaining("must start with its $type");
    assertThatThrownBy(() -> create("{'$type':'Root','all':[{'boss':null,'$type':'Mole'}]}"))
        .hasMessageContaining("$type must come first");
    assertThatThrownBy(() -> create("{'$type':'Agent','boss':{'$type':'Root'}}"))
        .hasMessageContaining("expected Agent, found Root");
  }

  @Test
  void aCycleIsRefused() {
    DynamicStructure agent = tx.create("Agent");
    agent.set("boss", agent);

    assertThatThrownBy(() -> MAPPER.writeValueAsString(agent))
        .hasMessageContaining("leads back to itself");
  }
}
