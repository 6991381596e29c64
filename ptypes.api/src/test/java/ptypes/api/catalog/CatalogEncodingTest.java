package ptypes.api.catalog;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static ptypes.api.catalog.Catalogs.catalog;
import static ptypes.api.catalog.Catalogs.fields;
import static ptypes.api.catalog.Catalogs.laidOut;
import static ptypes.api.catalog.Catalogs.structure;
import static ptypes.api.catalog.Catalogs.subtype;

import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import ptypes.api.Definition;
import ptypes.api.Field;
import ptypes.api.Index;
import ptypes.api.OnDelete;
import ptypes.api.SchemaException;
import ptypes.api.Type;

class CatalogEncodingTest {
  /** Has every kind of definition and layout, a rename, a migration and numbers of two bytes. */
  private static Catalog withAHistory() {
    Catalog catalog =
        catalog(
            structure("Root", "all Roster", "größe😀 Point", "codes PSet Long", "moles Table Mole"),
            structure("Agent", "age int", "x".repeat(200) + " Rank"),
            subtype("Mole", List.of("Agent")),
            new Definition.OfRecord("Point", fields("x int")),
            new Definition.OfEnum("Rank", List.of("CADET", "\0")),
            new Definition.OfContainer(
                "Roster", Type.of("SortedList", Type.of("Agent")).orderedBy("age")));
    catalog = laidOut(Edits.addField(catalog, "Agent", new Field("boss", Type.of("Agent"))));
    catalog = laidOut(Edits.dropField(catalog, "Root", "codes"));
    catalog =
        Edits.addIndexes(
            catalog, List.of(Index.unique("Agent", "boss", "age").withOnDelete(OnDelete.SET_NULL)));
    return Edits.renameMember(catalog, "Agent", "age", "years").withMigration("first");
  }

  @Test
  void everythingSurvivesARoundTrip() {
    Catalog catalog = withAHistory();
    Catalog decoded = CatalogReader.decode(CatalogWriter.encode(catalog));
    assertThat(decoded.schema().definitions()).isEqualTo(catalog.schema().definitions());
    assertThat(decoded.layouts())
        .isEqualTo(catalog.layouts())
        .map(Layout::kind)
        .containsAll(Layout.KINDS);
    assertThat(decoded.renames())
        .containsExactly(new Rename("Agent", "age", "years"), new Rename("Mole", "age", "years"));
    assertThat(decoded.schema().numberedIndexes()).isEqualTo(catalog.schema().numberedIndexes());
    assertThat(decoded.schema().indexes())
        .hasToString("[unique index Agent(boss, years) on delete set null]");
    assertThat(decoded.migrations()).containsExactly("first");
    assertThat(decoded.schema().underlying(Type.of("Roster")))
        .hasToString("SortedList<Agent> ordered by years");
  }

  @Test
  void theBytesOfFormatOneNeverChange() {
    assertThat(
            new String(
                CatalogWriter.encode(catalog(structure("R", "n int"))),
                StandardCharsets.ISO_8859_1))
        .isEqualTo(
            String.join(
                "",
                "\1R", // The root.
                "\1\1R\1\0\1\1n\3int\0\0", // One structure: no supertypes, one field.
                "\1\1\1R\0\0\20\1\1n\3int\0\0\10", // One layout of 16 bytes, with the field at 8.
                "\0\0")); // No renames and no migrations.
  }

  @Test
  void everyOtherLengthIsRefused() {
    byte[] bytes = CatalogWriter.encode(withAHistory());
    IntStream.rangeClosed(0, bytes.length + 1)
        .filter(length -> length != bytes.length)
        .forEach(
            length ->
                assertThatThrownBy(() -> CatalogReader.decode(Arrays.copyOf(bytes, length)))
                    .isInstanceOf(SchemaException.class));
  }

  @Test
  void aChangedByteIsRefusedOrGivesACatalogThatRoundTrips() {
    byte[] sound = CatalogWriter.encode(withAHistory());
    Random random = new Random(1);
    int refused = 0;
    for (int round = 0; round < 3000; round++) {
      byte[] bytes = sound.clone();
      bytes[random.nextInt(bytes.length)] = (byte) random.nextInt(random.nextBoolean() ? 5 : 256);
      Catalog decoded;
      try {
        decoded = CatalogReader.decode(bytes);
      } catch (SchemaException _) {
        refused++;
        continue;
      }
      assertThat(CatalogReader.decode(CatalogWriter.encode(decoded)).layouts())
          .isEqualTo(decoded.layouts());
    }
    assertThat(refused).isBetween(1500, 2999);
  }
}
