package ptypes.mmap;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static ptypes.mmap.MappedFile.Access.COPY;
import static ptypes.mmap.MappedFile.Access.READ;
import static ptypes.mmap.MappedFile.Access.WRITE;

import java.io.IOException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import ptypes.mmap.MappedFile.Access;
import ptypes.mmap.MappedFile.Whence;

/** A call that is refused says why, and changes nothing. */
class MappedFileRefusalTest extends MappedFileFixture {
  @AfterEach
  void theFileIsUnchanged() {
    assertThat(file).hasBinaryContent(bytes(CONTENT));
  }

  private static void refused(
      Class<? extends Throwable> type, String message, ThrowingCallable... calls) {
    for (ThrowingCallable call : calls) {
      assertThatThrownBy(call).isInstanceOf(type).hasMessageContaining(message);
    }
  }

  @Test
  void writingToAReadOnlyMap() throws IOException {
    try (MappedFile map = MappedFile.open(file, READ)) {
      refused(
          UnsupportedOperationException.class,
          "Cannot write to the read-only map of " + file,
          () -> map.set(0, (byte) 1),
          () -> map.set(0, bytes("x")),
          () -> map.write(bytes("x")),
          () -> map.writeByte((byte) 1),
          () -> map.move(0, 1, 1));
      assertThat(map.tell()).isZero();
    }
  }

  @Test
  void resizingAReadOnlyOrCopyOnWriteMap() throws IOException {
    try (MappedFile read = MappedFile.open(file, READ);
        MappedFile copy = MappedFile.open(file, COPY)) {
      refused(
          UnsupportedOperationException.class,
          "needs Access.WRITE",
          () -> read.resize(5),
          () -> copy.resize(50));
      assertThat(contentOf(copy)).isEqualTo(CONTENT);
    }
  }

  @Test
  void impossibleLengths() throws IOException {
    try (MappedFile map = MappedFile.open(file, WRITE, 1, 0);
        MappedFile memory = MappedFile.anonymous(1)) {
      CharSequence view = map.asCharSequence();
      refused(
          IllegalArgumentException.class,
          "must be positive",
          () -> map.resize(0),
          () -> memory.resize(-1),
          () -> MappedFile.anonymous(0),
          () -> MappedFile.create(folder.resolve("new"), 0));
      refused(IllegalArgumentException.class, "No file", () -> map.resize(Long.MAX_VALUE));
      refused(
          OutOfMemoryError.class,
          "Unable to allocate",
          () -> memory.resize(1L << 62),
          () -> memory.resize(Long.MAX_VALUE));
      assertThatThrownBy(() -> map.resize(1L << 62)).isInstanceOf(IOException.class);
      assertThatThrownBy(() -> MappedFile.create(folder.resolve("new"), 1L << 62))
          .isInstanceOf(IOException.class);

      assertThat(folder.resolve("new")).doesNotExist();
      assertThat(view.toString()).isEqualTo(CONTENT.substring(1));
      assertThat(contentOf(memory)).isEqualTo("\0");
    }
  }

  @Test
  void rangesOutOfBounds() throws IOException {
    try (MappedFile map = MappedFile.open(file, WRITE)) {
      map.seek(12);
      refused(
          IndexOutOfBoundsException.class,
          "the writable map of " + file + " (13 bytes)",
          () -> map.get(-1),
          () -> map.get(13),
          () -> map.get(10, 14),
          () -> map.get(5, 4),
          () -> map.get(5, Long.MIN_VALUE),
          () -> map.set(13, (byte) 1),
          () -> map.set(12, bytes("xx")),
          () -> map.set(Long.MAX_VALUE, bytes("xx")),
          () -> map.write(bytes("xx")),
          () -> map.move(12, 0, 2),
          () -> map.move(0, 12, 2),
          () -> map.move(0, 1, -1),
          () -> map.move(1, 1, Long.MAX_VALUE),
          () -> map.flush(13, 1),
          () -> map.asCharSequence(0, 14),
          () -> map.seek(-1),
          () -> map.seek(1, Whence.END),
          () -> map.seek(Long.MAX_VALUE, Whence.CURRENT));
      assertThat(map.tell()).isEqualTo(12);

      map.seek(13);
      refused(
          IndexOutOfBoundsException.class,
          "Index 13",
          map::readByte,
          () -> map.writeByte((byte) 1));
      assertThat(map.tell()).isEqualTo(13);
    }
  }

  @ParameterizedTest
  @EnumSource
  void filesThatCannotBeMapped(Access access) throws IOException {
    Path empty = Files.createFile(folder.resolve("empty"));
    Path absent = folder.resolve("absent");
    refused(IOException.class, "cannot map an empty file", () -> MappedFile.open(empty, access));
    refused(IOException.class, "regular file", () -> MappedFile.open(folder, access));
    refused(NoSuchFileException.class, "absent", () -> MappedFile.open(absent, access));
    refused(FileAlreadyExistsException.class, "data.txt", () -> MappedFile.create(file, 1));
    refused(
        IOException.class,
        "of 13 bytes",
        () -> MappedFile.open(file, access, 0, 14),
        () -> MappedFile.open(file, access, 13, 0),
        () -> MappedFile.open(file, access, 1, Long.MAX_VALUE));
    refused(
        IllegalArgumentException.class,
        "negative",
        () -> MappedFile.open(file, access, -1, 1),
        () -> MappedFile.open(file, access, 0, -1));
    assertThat(absent).doesNotExist();
    assertThat(empty).isEmptyFile();
  }

  @Test
  void anyUseAfterClose() throws IOException {
    MappedFile map = MappedFile.open(file, WRITE);
    assertThat(map.isClosed()).isFalse();
    map.close();
    map.close();
    assertThat(map.isClosed()).isTrue();
    refused(
        IllegalStateException.class,
        "The map of " + file + " is closed",
        map::length,
        map::size,
        map::tell,
        map::read,
        map::readByte,
        map::readLine,
        map::flush,
        map::asChannel,
        map::asInputStream,
        map::asSegment,
        map::asCharSequence,
        () -> map.read(0),
        () -> map.get(0),
        () -> map.get(0, 0),
        () -> map.set(0, (byte) 1),
        () -> map.set(0, bytes("")),
        () -> map.write(bytes("")),
        () -> map.writeByte((byte) 1),
        () -> map.find(bytes("")),
        () -> map.rfind(bytes("")),
        () -> map.seek(0),
        () -> map.move(0, 0, 0),
        () -> map.resize(1));
  }
}
