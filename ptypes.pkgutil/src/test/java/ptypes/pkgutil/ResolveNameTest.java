package ptypes.pkgutil;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ResolveNameTest extends ClassPathFixture {
  private static final String HERE = "ptypes.pkgutil.ResolveNameTest";

  record Point(int x) {}

  static final class Sample {
    static final Sample DEFAULT = new Sample();
    static final String NOTHING = null;
    static final Point POINT = new Point(3);
    final List<String> names = List.of("a", "b");
  }

  private final Packages packages = Packages.of(MethodHandles.lookup());

  private Object call(String name, Object... arguments) throws Throwable {
    return ((MethodHandle) packages.resolveName(name)).invokeWithArguments(arguments);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "java.util.Map$Entry",
        "java.util.Map.Entry",
        "java.util.Map:Entry",
        "java.util.Map.Entry:",
        "java.util:Map.Entry"
      })
  void classes(String name) throws Exception {
    assertThat(packages.resolveName(name)).isEqualTo(Map.Entry.class);
  }

  @Test
  void fields() throws Exception {
    assertThat(packages.resolveName("java.time.Duration:ZERO")).isSameAs(Duration.ZERO);
    assertThat(packages.resolveName("java.util.concurrent.TimeUnit.DAYS")).isSameAs(TimeUnit.DAYS);
    assertThat(packages.resolveName("java.io.ObjectOutputStream:TC_NULL")).isEqualTo((byte) 0x70);
    assertThat(packages.resolveName(HERE + ".Sample:DEFAULT.names")).isSameAs(Sample.DEFAULT.names);
    assertThat(packages.resolveName(HERE + ".Sample:NOTHING")).isNull();
  }

  @Test
  void methods() throws Throwable {
    assertThat(call("java.lang.Math:sqrt", 9.0)).isEqualTo(3.0);
    assertThat(call("java.lang.Math:max(long, long)", 1L, 2L)).isEqualTo(2L);
    assertThat(call("java.lang.String:format(java.lang.String, Object...)", "<%s>", 1))
        .isEqualTo("<1>");
    assertThat(call("java.lang.String:compareTo", "a", "b")).isEqualTo(-1);
    assertThat(call("java.lang.StringBuilder:length", new StringBuilder().append("abc").reverse()))
        .isEqualTo(3);
    assertThat(call("java.util.ArrayList:size", new ArrayList<>())).isEqualTo(0);
    assertThat(call(HERE + ".Sample:DEFAULT.names.size()")).isEqualTo(2);
    assertThat(call(HERE + ".Sample:POINT.x")).isEqualTo(3);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          java.util | java.lang.ClassNotFoundException | No class found for java.util
          java.lang.Math.PI:x | java.lang.ClassNotFoundException | no nested class PI
          java.lang.Math:TAO | java.lang.NoSuchFieldException | no field, method or nested class TAO
          java.lang.Math:max | java.lang.NoSuchMethodException | max(int, int), max(long, long)
          java.lang.Math:max(int) | java.lang.NoSuchMethodException | no method max(int)
          java.io.StreamTokenizer:sval | java.lang.NoSuchFieldException | is not static
          java.lang.String:serialVersionUID | java.lang.IllegalAccessException | serialVersionUID
          java.lang.String:isLatin1 | java.lang.IllegalAccessException | isLatin1
          ptypes.pkgutil.ResolveNameTest.Sample:NOTHING.length | java.lang.NoSuchFieldException | null
          """)
  void failuresSayWhatIsMissing(String name, Class<?> failure, String message) {
    assertThatThrownBy(() -> packages.resolveName(name))
        .isInstanceOf(failure)
        .hasMessageContaining(message);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"", ":", ":a", "a.", "a..b", "a:b:c", "a:.b", "a b", "1a", "a:()", "a:b("})
  void malformedNames(String name) {
    assertThatIllegalArgumentException().isThrownBy(() -> packages.resolveName(name));
  }

  static final class Doomed {
    static final int VALUE = Integer.parseInt("none");
  }

  @Test
  void aClassThatCannotBeLinkedOrInitialisedIsAFailedLookup() throws Exception {
    write("p/Garbled.class", "not a class");
    Packages garbled = packagesIn(work);
    for (String name : List.of("p.Garbled", "p.Garbled:member")) {
      assertThatThrownBy(() -> garbled.resolveName(name))
          .isInstanceOf(ClassNotFoundException.class)
          .hasMessageContaining(name)
          .hasCauseInstanceOf(ClassFormatError.class);
    }
    for (int attempt = 0; attempt < 2; attempt++) {
      assertThatThrownBy(() -> packages.resolveName(HERE + ".Doomed:VALUE"))
          .isInstanceOf(ClassNotFoundException.class)
          .hasCauseInstanceOf(LinkageError.class);
    }
  }
}
