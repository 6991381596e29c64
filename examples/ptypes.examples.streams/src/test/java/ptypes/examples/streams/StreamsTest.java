package ptypes.examples.streams;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class StreamsTest {
  @Test
  void theExampleEndsWithExactCounts(@TempDir Path docs) throws Exception {
    Files.writeString(docs.resolve("page.md"), "One fish, two fish.\n".repeat(3000));
    try (Jvm example = new Jvm(List.of(Streams.class.getName(), docs.toString()))) {
      example.await("Killed a");
      assertThat(example.await("    6000 ")).isEqualTo("fish");
      assertThat(example.await("All 3 counts")).isEqualTo("are exact.");
      example.stop();
    }
  }
}
