package ptypes.pkgutil;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.InputStream;
import java.lang.invoke.MethodHandles;
import java.lang.reflect.InaccessibleObjectException;
import java.nio.charset.Charset;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class GetDataTest extends ClassPathFixture {
  @Test
  void theFirstEntryOfTheClassPathWins() throws IOException {
    write("classes/p/a..b", "from the folder");
    Packages packages = packagesIn(work.resolve("classes"), jar("x.jar", "p/a..b", "p/ü/日本.txt"));

    assertThat(packages.getText("p", "a..b")).hasValue("from the folder");
    try (InputStream in = packages.openData("p.ü", "日本.txt").orElseThrow()) {
      assertThat(in).hasBinaryContent(packages.getData("p", "ü/日本.txt").orElseThrow());
    }
    assertThat(packages.getText("p.ü", "日本.txt")).hasValue("p/ü/日本.txt");
  }

  @Test
  void anEmptyResourceIsPresent() throws IOException {
    write("p/empty", "");
    assertThat(packagesIn(work).getText("p", "empty")).hasValue("");
  }

  @ParameterizedTest
  @CsvSource({
    "'', empty",
    "/etc, rooted",
    "C:/x, rooted",
    ".., leaves",
    "a/../b, leaves",
    "a\\b, backslash"
  })
  void badResourceNames(String name, String reason) {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> packagesIn(work).getData("p", name))
        .withMessageContaining(reason);
  }

  @ParameterizedTest
  @ValueSource(strings = {".", "..", "p.", ".p", "p/q", "p q", "1p", "p\0"})
  void badPackageNames(String name) throws IOException {
    Packages packages = packagesIn(work);
    assertThatIllegalArgumentException().isThrownBy(() -> packages.getData(name, "x"));
    assertThatIllegalArgumentException().isThrownBy(() -> packages.iterModules(name));
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE"})
  void aByteOrderMarkChoosesTheEncoding(String encoding) throws IOException {
    write("p/text", "\uFEFFgrüß\r\n".getBytes(Charset.forName(encoding)));
    assertThat(packagesIn(work).getText("p", "text")).hasValue("grüß\r\n");
  }

  @Test
  void anotherEncodingMustBeNamed() throws IOException {
    write("p/text", "grüß".getBytes(ISO_8859_1));
    Packages packages = packagesIn(work);

    assertThat(packages.getText("p", "text", ISO_8859_1)).hasValue("grüß");
    assertThatThrownBy(() -> packages.getText("p", "text"))
        .isInstanceOf(IOException.class)
        .hasMessage("p/text is not valid UTF-8 at byte 2");
  }

  @Test
  void theJdkIsEncapsulatedToo() throws IOException {
    Packages packages = Packages.of(MethodHandles.lookup());

    assertThat(packages.getData("java.lang", "Object.class")).isPresent();
    assertThat(packages.getData("java", "lang")).isEmpty();
    assertThatThrownBy(() -> packages.getData("java.lang", "uniName.dat"))
        .isInstanceOf(InaccessibleObjectException.class)
        .hasMessageContaining("module java.base");
  }

  @Test
  void aLookupCannotBeBorrowed() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Packages.of(MethodHandles.lookup().in(String.class)));
  }
}
