package ptypes.mmap;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;

/** A small text file to map. */
abstract class MappedFileFixture {
  static final String CONTENT = "one\ntwo\r\n\none";

  @TempDir Path folder;
  Path file;

  @BeforeEach
  final void writeFile() throws IOException {
    file = Files.writeString(folder.resolve("data.txt"), CONTENT);
  }

  static byte[] bytes(String text) {
    return text.getBytes(ISO_8859_1);
  }

  static String text(byte[] bytes) {
    return new String(bytes, ISO_8859_1);
  }

  static String contentOf(MappedFile map) {
    return text(map.get(0, map.length()));
  }
}
