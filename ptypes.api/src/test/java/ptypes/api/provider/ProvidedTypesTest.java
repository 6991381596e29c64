package ptypes.api.provider;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.mockito.Mockito.doReturn;
import static org.mockito.Mockito.mock;
import static org.mockito.Mockito.when;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.Currency;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import ptypes.api.Field;
import ptypes.api.Schema;
import ptypes.api.SchemaException;
import ptypes.api.Storage;
import ptypes.api.StorageException;
import ptypes.api.Structure;
import ptypes.api.Type;
import ptypes.api.catalog.Definitions;
import ptypes.api.catalog.Mistakes;
import ptypes.api.scan.Scanner;
import ptypes.api.spi.ContainerType;
import ptypes.api.spi.TypeProvider;
import ptypes.api.spi.ValueType;

/** Rival, broken and missing providers. Neither ptypes.mmap nor ptypes.collections is here. */
class ProvidedTypesTest {
  interface Finance extends TypeProvider {}

  interface Banking extends TypeProvider {}

  interface Root extends Structure {
    Currency coin();
  }

  interface Lists extends Structure {
    List<String> names();
  }

  interface Empty extends Structure {}

  private static ValueType<?> value(String name, Class<?> javaType) {
    ValueType<?> type = mock();
    when(type.name()).thenReturn(name);
    doReturn(javaType).when(type).javaType();
    return type;
  }

  private static TypeProvider provider(Class<? extends TypeProvider> kind, ValueType<?>... types) {
    TypeProvider provider = mock(kind);
    when(provider.valueTypes()).thenReturn(Arrays.asList(types));
    return provider;
  }

  private static ProvidedTypes index(TypeProvider... providers) {
    return new ProvidedTypes(List.of(providers), List.of());
  }

  private static Schema scan(Class<?> root, ProvidedTypes provided) {
    Scanner scanner = new Scanner(provided, null, false);
    Definitions schema = scanner.scan(root, List.of()).schema();
    if (!scanner.mistakes().isEmpty()) {
      throw Mistakes.join(scanner.mistakes());
    }
    return schema;
  }

  @Test
  void aFieldGetsTheNameThatItsProviderGives() {
    ProvidedTypes provided = index(provider(Finance.class, value("Span", Currency.class)));
    assertThat(scan(Root.class, provided).fields("Root"))
        .containsExactly(new Field("coin", Type.of("Span")));
  }

  @Test
  void rivalsForANameAreBothNamed() {
    ContainerType container = mock();
    when(container.name()).thenReturn("Money");
    doReturn(List.class).when(container).javaType();
    TypeProvider banking = provider(Banking.class);
    when(banking.containerTypes()).thenReturn(List.of(container));
    TypeProvider finance = provider(Finance.class, value("Money", Currency.class));
    assertThatThrownBy(() -> index(finance, banking))
        .isInstanceOf(SchemaException.class)
        .hasMessageContainingAll("Finance", "Banking", "the type Money");
  }

  @Test
  void rivalsForAClassAreBothNamed() {
    TypeProvider finance = provider(Finance.class, value("Span", Currency.class));
    TypeProvider banking = provider(Banking.class, value("Term", Currency.class));
    assertThatThrownBy(() -> index(finance, banking))
        .isInstanceOf(SchemaException.class)
        .hasMessageContainingAll("Finance", "Banking", "java.util.Currency");
  }

  @Test
  void aBuiltInNameCannotBeTaken() {
    TypeProvider finance = provider(Finance.class, value("BigDecimal", Currency.class));
    assertThatThrownBy(() -> index(finance))
        .isInstanceOf(SchemaException.class)
        .hasMessageContainingAll("Finance", "BigDecimal, which is built in");
  }

  static Stream<TypeProvider> brokenProviders() {
    ValueType<?> sound = value("Span", Currency.class);
    TypeProvider unlinked = provider(Finance.class, sound);
    when(unlinked.containerTypes()).thenThrow(new NoClassDefFoundError("money/Ledger"));
    ValueType<?> throwing = value("Money", Long.class);
    when(throwing.name()).thenThrow(new IllegalStateException("no name"));
    return Stream.concat(
        Stream.of(unlinked),
        Stream.<ValueType<?>>of(
                throwing,
                null,
                value(null, Long.class),
                value("", Long.class),
                value("Money", null))
            .map(broken -> provider(Finance.class, sound, broken)));
  }

  @ParameterizedTest(name = "{index}")
  @MethodSource("brokenProviders")
  void aBrokenProviderGivesNothingAndIsBlamedOnlyWhenATypeIsMissed(TypeProvider broken) {
    ProvidedTypes provided =
        index(broken, provider(Banking.class, value("Letter", StringBuilder.class)));
    assertThat(provided.provides("Letter")).isTrue();
    assertThat(scan(Empty.class, provided).rootType()).isEqualTo("Empty");
    assertThatThrownBy(() -> scan(Root.class, provided))
        .isInstanceOf(SchemaException.class)
        .hasMessageContainingAll(
            "coin() cannot be stored", "A provider could not be loaded", "Finance");
  }

  @Test
  void aMissingTypeIsNamedWithTheWayToGetIt() {
    assertThat(index().missing("Money", "it cannot be read"))
        .hasMessageContainingAll("Money is missing", "plug-in folder");
    assertThat(index().missing("Dict", "it cannot be read"))
        .hasMessageContaining("Add the module ptypes.collections");
    assertThatThrownBy(() -> scan(Lists.class, index()))
        .hasMessageContainingAll("names()", "Add the module ptypes.collections");
  }

  @Test
  void withoutAHeapTheModuleIsNamedAndNoFileIsMade(@TempDir Path folder) {
    assertThatThrownBy(() -> Storage.open(folder.resolve("store"), Empty.class))
        .isInstanceOf(StorageException.class)
        .hasMessageContaining("Add the module ptypes.mmap");
    assertThat(folder).isEmptyDirectory();
  }
}
