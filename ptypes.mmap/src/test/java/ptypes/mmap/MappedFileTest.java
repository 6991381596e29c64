package ptypes.mmap;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeFalse;
import static ptypes.mmap.MappedFile.Access.COPY;
import static ptypes.mmap.MappedFile.Access.READ;
import static ptypes.mmap.MappedFile.Access.WRITE;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import ptypes.mmap.MappedFile.Whence;

class MappedFileTest extends MappedFileFixture {
  @Test
  void readsLinesAndBytesFromThePosition() throws IOException {
    try (MappedFile map = MappedFile.open(file, READ)) {
      assertThat(text(map.readLine())).isEqualTo("one\n");
      assertThat(text(map.readLine())).isEqualTo("two\r\n");
      assertThat(text(map.readLine())).isEqualTo("\n");
      assertThat(text(map.readLine())).isEqualTo("one");
      assertThat(map.readLine()).isEmpty();
      assertThat(map.read(5)).isEmpty();

      assertThat(map.seek(-9, Whence.END)).isEqualTo(4);
      assertThat(map.readByte()).isEqualTo((byte) 't');
      assertThat(text(map.read(2))).isEqualTo("wo");
      assertThat(map.seek(3, Whence.CURRENT)).isEqualTo(10);
      assertThat(text(map.read(-1))).isEqualTo("one");
      assertThat(map.tell()).isEqualTo(13);
    }
  }

  @Test
  void searchesFromThePositionOrInASlice() throws IOException {
    try (MappedFile map = MappedFile.open(file, READ)) {
      assertThat(map.find(bytes("one"))).isEqualTo(0);
      assertThat(map.rfind(bytes("one"))).isEqualTo(10);
      assertThat(map.find(bytes("one"), -3)).isEqualTo(10);
      assertThat(map.rfind(bytes("one"), -99, -1)).isEqualTo(0);
      assertThat(map.find(bytes("one"), 1, 12)).isEqualTo(-1);
      assertThat(map.find(bytes(""), 5, 4)).isEqualTo(-1);
      assertThat(map.rfind(bytes(""), Long.MIN_VALUE, Long.MAX_VALUE)).isEqualTo(13);

      map.seek(5);
      assertThat(map.find(bytes("one"))).isEqualTo(10);
      assertThat(map.rfind(bytes("two"))).isEqualTo(-1);
      assertThat(map.tell()).isEqualTo(5);
    }
  }

  @Test
  void writesReachTheFile() throws IOException {
    try (MappedFile map = MappedFile.open(file, WRITE)) {
      map.write(bytes("AB"));
      map.write(bytes("-CD-"), 1, 2);
      map.writeByte((byte) 'E');
      map.set(5, (byte) 'F');
      map.set(10, bytes("END"));
      map.move(2, 0, 6);
      map.flush(1, 3);
      map.flush();

      assertThat(map.tell()).isEqualTo(5);
      assertThat(file).hasBinaryContent(bytes("ABABCDEF\n\nEND"));
    }
  }

  @Test
  void copyOnWriteLeavesTheFileAlone() throws IOException {
    try (MappedFile map = MappedFile.open(file, COPY)) {
      map.write(bytes("ONE"));
      map.flush();
      assertThat(contentOf(map)).isEqualTo("ONE\ntwo\r\n\none");
    }
    assertThat(file).hasBinaryContent(bytes(CONTENT));
  }

  @Test
  void copyOnWriteNeedsNoRightToWrite() throws IOException {
    assertThat(file.toFile().setReadOnly()).isTrue();
    assumeFalse(Files.isWritable(file), "this user may write to any file");
    try (MappedFile map = MappedFile.open(file, COPY, 4, 3)) {
      map.set(0, (byte) 'T');
      assertThat(contentOf(map)).isEqualTo("Two");
      assertThat(map.size()).isEqualTo(13);
    }
    assertThat(file).hasBinaryContent(bytes(CONTENT));
  }

  @Test
  void anOffsetNeedNotBeAligned() throws IOException {
    try (MappedFile part = MappedFile.open(file, WRITE, 4, 3);
        MappedFile rest = MappedFile.open(file, READ, 4, 0)) {
      part.set(0, bytes("TWO"));
      part.flush();

      assertThat(part.length()).isEqualTo(3);
      assertThat(part.size()).isEqualTo(13);
      assertThat(contentOf(rest)).isEqualTo("TWO\r\n\none");
    }
  }

  @Test
  void resizingAMapThatReachesTheEndResizesTheFile() throws IOException {
    try (MappedFile map = MappedFile.open(file, WRITE, 4, 0)) {
      map.resize(11);
      assertThat(file).hasBinaryContent(bytes(CONTENT + "\0\0"));

      map.seek(10);
      map.resize(2);
      assertThat(file).hasBinaryContent(bytes("one\ntw"));
      assertThat(map.tell()).isEqualTo(10);
      assertThat(map.read()).isEmpty();
      assertThat(map.readLine()).isEmpty();
    }
  }

  @Test
  void resizingNeverCutsWhatLiesBeyondTheMap() throws IOException {
    try (MappedFile map = MappedFile.open(file, WRITE, 0, 3)) {
      map.resize(7);
      assertThat(contentOf(map)).isEqualTo("one\ntwo");
      map.resize(1);
    }
    assertThat(file).hasBinaryContent(bytes(CONTENT));
  }

  @Test
  void anonymousMemoryStartsAndGrowsWithZeros() throws IOException {
    try (MappedFile map = MappedFile.anonymous(4)) {
      map.write(bytes("abc"));
      map.flush();
      assertThat(contentOf(map)).isEqualTo("abc\0");
      map.resize(2);
      map.resize(5);
      assertThat(contentOf(map)).isEqualTo("ab\0\0\0");
      assertThat(map.size()).isEqualTo(5);
    }
  }

  @Test
  void anInterruptedThreadCanDoEverything() throws IOException {
    Thread.currentThread().interrupt();
    try (MappedFile map = MappedFile.create(folder.resolve("new"), 3)) {
      map.resize(6);
      map.asChannel().write(ByteBuffer.wrap(bytes("abcdef")));
      map.resize(5);
      map.flush();
      assertThat(map.size()).isEqualTo(5);
      assertThat(text(map.asInputStream().readAllBytes())).isEqualTo("abcde");
    } finally {
      assertThat(Thread.interrupted()).isTrue();
    }
  }

  @Test
  @EnabledOnOs(OS.LINUX)
  void closeUnmapsAtOnce() throws IOException {
    Path mappings = Path.of("/proc/self/maps");
    String name = file.toRealPath().toString();
    try (MappedFile map = MappedFile.open(file, WRITE)) {
      map.resize(10_000);
      assertThat(Files.readString(mappings)).containsOnlyOnce(name);
    }
    assertThat(Files.readString(mappings)).doesNotContain(name);
  }

  @Test
  @EnabledOnOs({OS.LINUX, OS.MAC}) // Elsewhere a new file is not sparse.
  void worksBeyondFourGibibytes() throws IOException {
    long edge = 1L << 32;
    long length = 5L << 30;
    Path huge = folder.resolve("huge");
    try (MappedFile map = MappedFile.create(huge, length)) {
      map.seek(edge - 3);
      map.write(bytes("across\n"));
      map.move(length - 7, edge - 3, 7);
      map.flush(edge - 3, 7);

      assertThat(map.find(bytes("across"), edge - 100_000)).isEqualTo(edge - 3);
      assertThat(map.rfind(bytes("across"), 0, edge + 100_000)).isEqualTo(edge - 3);
      assertThat(map.rfind(bytes("across"), 0)).isEqualTo(length - 7);
      assertThat(map.seek(-7, Whence.END)).isEqualTo(length - 7);
      assertThat(text(map.readLine())).isEqualTo("across\n");
      assertThat(map.asCharSequence(edge, edge + 3).toString()).isEqualTo("oss");
      assertThat(map.asChannel().size()).isEqualTo(length);

      map.seek(0);
      assertThatThrownBy(map::read).hasMessageContaining("do not fit in an array");
      assertThatThrownBy(map::asCharSequence).hasMessageContaining("asCharSequence(start, end)");
      assertThat(map.tell()).isZero();

      map.resize(length + 1);
      assertThat(map.size()).isEqualTo(length + 1);
    }
    try (MappedFile tail = MappedFile.open(huge, READ, length - 7, 0)) {
      assertThat(contentOf(tail)).isEqualTo("across\n\0");
    }
  }
}
