package ptypes.api.catalog;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static ptypes.api.catalog.Catalogs.catalog;
import static ptypes.api.catalog.Catalogs.fields;
import static ptypes.api.catalog.Catalogs.laidOut;
import static ptypes.api.catalog.Catalogs.schema;
import static ptypes.api.catalog.Catalogs.structure;
import static ptypes.api.catalog.Catalogs.subtype;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.junit.jupiter.api.Test;
import ptypes.api.Definition;
import ptypes.api.SchemaException;
import ptypes.api.Type;

class EvolutionTest {
  private static final List<String> PRIMITIVES =
      List.of("boolean", "char", "byte", "short", "int", "long", "float", "double");

  /** The conversions that keep every value. An int does not fit a float, nor a long a double. */
  private static final Set<String> EXACT =
      Set.of(
          "byte short",
          "byte int",
          "byte long",
          "byte float",
          "byte double",
          "short int",
          "short long",
          "short float",
          "short double",
          "int long",
          "int double",
          "float double");

  private static Optional<Catalog> merge(Catalog stored, Definition... wanted) {
    return Evolution.merge(stored, schema(wanted), List.of());
  }

  private static void assertRefused(String difference, Catalog stored, Definition... wanted) {
    assertThatThrownBy(() -> merge(stored, wanted))
        .isInstanceOf(SchemaException.class)
        .hasMessageContaining(difference);
  }

  private static void assertChange(String from, String to, boolean allowed) {
    Catalog stored = catalog(structure("A", "x " + from));
    Definition wanted = structure("A", "x " + to);
    if (allowed) {
      assertThat(merge(stored, wanted).orElse(stored).schema()).isEqualTo(schema(wanted));
    } else {
      assertRefused(
          "A.x is " + from + " in the file and " + to + " in the program", stored, wanted);
    }
  }

  @Test
  void aFieldWidensExactlyWhereNoValueIsLost() {
    for (String from : PRIMITIVES) {
      for (String to : PRIMITIVES) {
        boolean exact = from.equals(to) || EXACT.contains(from + " " + to);
        String fromBox = Type.of(from).boxed().name();
        String toBox = Type.of(to).boxed().name();
        assertChange(from, to, exact);
        assertChange(from, toBox, exact);
        assertChange(fromBox, toBox, exact);
        assertChange(fromBox, to, false);
      }
    }
  }

  @Test
  void fewerOrReorderedMembersNeedNoChange() {
    Catalog stored =
        catalog(
            structure("A", "x int", "y E", "z B"),
            structure("B"),
            new Definition.OfEnum("E", List.of("P", "Q", "R")));
    assertThat(
            merge(
                stored,
                structure("A", "y E", "x int"),
                new Definition.OfEnum("E", List.of("R", "P"))))
        .isEmpty();
  }

  @Test
  void additionsGoAfterWhatTheFileHas() {
    Catalog stored =
        catalog(structure("A", "x int"), new Definition.OfEnum("E", List.of("P", "Q")));
    Catalog merged =
        laidOut(
            merge(
                    stored,
                    subtype("A", List.of("B"), "w E"),
                    structure("B"),
                    new Definition.OfEnum("E", List.of("O", "Q")))
                .orElseThrow());
    assertThat(merged.schema().definitions())
        .containsExactly(
            subtype("A", List.of("B"), "x int", "w E"),
            new Definition.OfEnum("E", List.of("P", "Q", "O")),
            structure("B"));
    assertThat(merged.layouts()).hasSize(3).startsWith(stored.layouts().getFirst());
  }

  @Test
  void wideningReachesSubtypesThatTheProgramLacks() {
    Catalog stored = catalog(structure("A", "x int"), subtype("B", List.of("A"), "x int"));
    assertThat(merge(stored, structure("A", "x long")).orElseThrow().schema().fields("B"))
        .isEqualTo(fields("x long"));
  }

  @Test
  void aNewFieldCannotClashWithOneOfASubtype() {
    assertRefused(
        "B.x is both String and int",
        catalog(structure("A"), subtype("B", List.of("A"), "x String")),
        structure("A", "x int"));
  }

  @Test
  void aReferenceCannotBeNarrowedDirectlyOrThroughANewSupertype() {
    Definition a = structure("A", "x A");
    Catalog stored = catalog(a, subtype("B", List.of("A")));
    assertRefused(
        "B.x is A in the file and B in the program", stored, a, subtype("B", List.of("A"), "x B"));
    assertRefused(
        "B.x is A in the file and B in the program",
        stored,
        a,
        structure("C", "x B"),
        subtype("B", List.of("A", "C")));
  }

  @Test
  void elementsAndComponentsDoNotWiden() {
    Catalog stored =
        catalog(structure("A", "x PList int"), new Definition.OfRecord("R", fields("y int")));
    assertRefused(
        "A.x is PList<Integer> in the file and PList<Long>",
        stored,
        structure("A", "x PList long"));
    assertRefused(
        "the record R is [y: int] in the file and [y: long]",
        stored,
        structure("A"),
        new Definition.OfRecord("R", fields("y long")));
  }

  @Test
  void aFieldThatOrdersAContainerKeepsItsType() {
    Catalog stored =
        catalog(
            structure("A", "x int"),
            new Definition.OfContainer("C", Type.of("SortedList", Type.of("A")).orderedBy("x")));
    assertRefused(
        "A.x cannot be widened, since it orders a SortedList<A>", stored, structure("A", "x long"));
    assertThatThrownBy(() -> Edits.dropField(stored, "A", "x"))
        .hasMessageContaining("Cannot change A.x");
  }

  @Test
  void theRootAndTheMeaningOfAProvidersNameStay() {
    Catalog stored = catalog(structure("A", "x Money"));
    assertRefused("the root is A in the file and B in the program", stored, structure("B"));
    assertRefused(
        "Money is a provider's type in the file", stored, structure("A"), structure("Money"));
  }
}
