package ptypes.api.catalog;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.params.provider.Arguments.arguments;
import static ptypes.api.catalog.Catalogs.fields;
import static ptypes.api.catalog.Catalogs.schema;
import static ptypes.api.catalog.Catalogs.structure;
import static ptypes.api.catalog.Catalogs.subtype;

import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import ptypes.api.Definition;
import ptypes.api.SchemaException;
import ptypes.api.Type;

class DefinitionsTest {
  private static Arguments refusal(String message, Definition... definitions) {
    return arguments(message, definitions);
  }

  static Stream<Arguments> refusals() {
    return Stream.of(
        refusal(
            "The root type E is not defined as a structure", new Definition.OfEnum("E", List.of())),
        refusal("The type A is defined twice", structure("A"), structure("A")),
        refusal("String is a built-in type", structure("String")),
        refusal("A has two members named x", structure("A", "x int", "x long")),
        refusal(
            "E has two members named X",
            structure("A"),
            new Definition.OfEnum("E", List.of("X", "X"))),
        refusal("A extends B, which is not defined", subtype("A", List.of("B"))),
        refusal("extends itself", subtype("A", List.of("B")), subtype("B", List.of("A"))),
        refusal(
            "R contains or extends itself",
            structure("A"),
            new Definition.OfRecord("R", fields("r R"))),
        refusal("A takes no parameters", structure("A", "x A String")),
        refusal(
            "C must be made as a container",
            structure("A"),
            new Definition.OfContainer("C", Type.of("A"))),
        refusal(
            "B.x is both long and int",
            structure("A", "x int"),
            subtype("B", List.of("A"), "x long")),
        refusal("B.x is both A and B", structure("A", "x B"), subtype("B", List.of("A"), "x A")),
        refusal(
            "B.x is both PList<B> and PList<A>",
            structure("A", "x PList A"),
            subtype("B", List.of("A"), "x PList B")),
        refusal(
            "C.x is both A and B",
            structure("A", "x A"),
            structure("B", "x B"),
            subtype("C", List.of("A", "B"))));
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("refusals")
  void isRefused(String message, Definition[] definitions) {
    assertThatThrownBy(() -> schema(definitions))
        .isInstanceOf(SchemaException.class)
        .hasMessageContaining(message);
  }

  @Test
  void aSubtypeSettlesAConflictByNarrowingToBothTypes() {
    Definitions schema =
        schema(
            structure("A", "x A", "a int"),
            structure("B", "b int", "x B"),
            subtype("C", List.of("A", "B"), "c int", "x C"));
    assertThat(schema.fields("C")).isEqualTo(fields("x C", "a int", "b int", "c int"));
  }

  @Test
  void aNameIsAnyWellFormedTextButTheEmptyOne() {
    assertThatThrownBy(() -> Type.of(""))
        .isInstanceOf(SchemaException.class)
        .hasMessageContaining("cannot be empty");
    assertThatThrownBy(() -> Type.of("\uD800"))
        .isInstanceOf(SchemaException.class)
        .hasMessageContaining("half of a surrogate pair");
  }
}
