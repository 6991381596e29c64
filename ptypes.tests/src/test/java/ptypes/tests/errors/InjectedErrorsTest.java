package ptypes.tests.errors;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * An error at any step of any operation: if it leaves {@code write}, nothing has changed; if it is
 * caught, the commit is refused or holds all of the operation or none of it.
 */
class InjectedErrorsTest {
  @TempDir Path folder;

  static Stream<Script<?, ?>> scripts() {
    return Stream.of(
            DictScripts.all(),
            SetScripts.all(),
            ListScripts.all(),
            GraphScripts.all(),
            TableScripts.all(),
            BufferScripts.all(),
            StructureScripts.all())
        .flatMap(List::stream);
  }

  @ParameterizedTest
  @MethodSource("scripts")
  void smallCollections(Script<?, ?> script) {
    run(script, 12, 1);
  }

  /** Large enough for nodes and segments to split and merge. */
  @Tag("soak")
  @ParameterizedTest
  @MethodSource("scripts")
  void largeCollections(Script<?, ?> script) {
    run(script, 100, 2);
  }

  private void run(Script<?, ?> script, int range, int rounds) {
    Random random = new Random(range);
    try (Trial<?, ?> trial = new Trial<>(script, folder.resolve("store"), range)) {
      for (int round = 0; round < rounds; round++) {
        trial.round(random);
      }
      assertThat(trial.refusals()).isPositive();
    }
  }
}
