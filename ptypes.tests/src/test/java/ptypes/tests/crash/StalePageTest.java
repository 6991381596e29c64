package ptypes.tests.crash;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.zip.CRC32C;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import ptypes.api.Durability;
import ptypes.api.ReadTransaction;
import ptypes.api.Storage;
import ptypes.api.Structure;
import ptypes.tests.support.Formats;

/** Values that end in their own CRC32C leave the CRC32C of their page as it was. */
class StalePageTest {
  private static final int PAGE = 4096;
  private static final int SECTOR = 512;
  private static final int FIRST_PAGE = 4;

  public interface Camera extends Structure {
    long generation();

    void generation(long generation);

    byte[] frame();

    void frame(byte[] frame);
  }

  private static byte[] frame(long generation) {
    ByteBuffer frame =
        ByteBuffer.allocate(200).order(ByteOrder.LITTLE_ENDIAN).putLong(0, generation);
    return frame.putInt(196, checksum(frame.array(), 0, 196)).array();
  }

  private static int checksum(byte[] bytes, int from, int length) {
    CRC32C crc = new CRC32C();
    crc.update(bytes, from, length);
    return (int) crc.getValue();
  }

  @ParameterizedTest
  @CsvSource({"SYNC,1", "SYNC,2", "RELAXED,1", "RELAXED,2"})
  void noStalePageOrSectorPassesForTheNewOne(
      Durability durability, int format, @TempDir Path folder) throws IOException {
    Path path = folder.resolve("store");
    Storage.open(path, Camera.class).close();
    Formats.set(path, format);
    int collisions = 0;
    try (Storage<Camera> storage =
        Storage.builder(path).durability(durability).open(Camera.class)) {
      for (long generation = 1; generation <= 8; generation++) {
        storage.sync();
        byte[] before = Files.readAllBytes(path);
        long next = generation;
        storage.write(
            tx -> {
              tx.root().generation(next);
              tx.root().frame(frame(next));
            });
        byte[] after = Files.readAllBytes(path);
        for (int at = FIRST_PAGE * PAGE; generation > 1 && at < before.length; at += PAGE) {
          for (int length : new int[] {PAGE, SECTOR}) {
            byte[] torn = after.clone();
            System.arraycopy(before, at, torn, at, length);
            boolean whole = Arrays.equals(torn, after);
            if (whole || checksum(torn, at, PAGE) != checksum(after, at, PAGE)) {
              continue;
            }
            collisions++;
            assertThat(recover(folder.resolve("torn"), torn)).isEqualTo(frame(generation - 1));
          }
        }
        assertThat(recover(folder.resolve("whole"), after)).isEqualTo(frame(generation));
      }
    }
    assertThat(collisions).as("stale pages with the new checksum").isGreaterThan(5);
    assertThat(Formats.of(path)).isEqualTo(format);
  }

  private static byte[] recover(Path path, byte[] image) throws IOException {
    try (Storage<Camera> storage = Storage.open(Files.write(path, image), Camera.class);
        ReadTransaction<Camera> tx = storage.beginRead()) {
      assertThat(tx.root().frame()).isEqualTo(frame(tx.root().generation()));
      return tx.root().frame();
    }
  }
}
