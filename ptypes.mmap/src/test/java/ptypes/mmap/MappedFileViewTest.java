package ptypes.mmap;

import static java.lang.foreign.ValueLayout.JAVA_BYTE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static ptypes.mmap.MappedFile.Access.READ;
import static ptypes.mmap.MappedFile.Access.WRITE;

import java.io.IOException;
import java.io.InputStream;
import java.lang.foreign.MemorySegment;
import java.nio.ByteBuffer;
import java.nio.channels.ClosedChannelException;
import java.nio.channels.NonWritableChannelException;
import java.nio.channels.SeekableByteChannel;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class MappedFileViewTest extends MappedFileFixture {
  @Test
  void aChannelHasItsOwnPositionAndAFixedSize() throws IOException {
    try (MappedFile map = MappedFile.open(file, WRITE)) {
      SeekableByteChannel channel = map.asChannel();
      ByteBuffer buffer = ByteBuffer.wrap(bytes(".....")).position(1);
      assertThat(channel.position(10).read(buffer)).isEqualTo(3);
      assertThat(text(buffer.array())).isEqualTo(".one.");
      assertThat(channel.read(buffer)).isEqualTo(-1);
      assertThat(channel.position(99).read(buffer)).isEqualTo(-1);

      ByteBuffer source = ByteBuffer.allocateDirect(3).put(bytes("TWO")).flip().asReadOnlyBuffer();
      assertThatThrownBy(() -> channel.position(11).write(source))
          .isInstanceOf(IOException.class)
          .hasMessageContaining("do not fit");
      assertThatThrownBy(() -> channel.truncate(12)).isInstanceOf(IOException.class);
      assertThatThrownBy(() -> channel.position(-1)).isInstanceOf(IllegalArgumentException.class);
      assertThat(channel.position(4).write(source)).isEqualTo(3);
      assertThat(source.hasRemaining()).isFalse();
      assertThat(channel.truncate(13).position()).isEqualTo(7);

      channel.close();
      assertThatThrownBy(channel::size).isInstanceOf(ClosedChannelException.class);
      assertThat(text(map.read())).isEqualTo("one\nTWO\r\n\none");
    }
  }

  @Test
  void aStreamReadsUnsignedBytesAndSkips() throws IOException {
    try (MappedFile map = MappedFile.open(file, WRITE);
        InputStream in = map.asInputStream()) {
      map.set(0, (byte) 0xff);
      assertThat(in.read()).isEqualTo(0xff);
      assertThat(in.skip(9)).isEqualTo(9);
      assertThat(in.available()).isEqualTo(3);
      assertThat(text(in.readAllBytes())).isEqualTo("one");
      assertThat(in.read()).isEqualTo(-1);
    }
  }

  @Test
  void aRegexSeesEachByteAsACharacter() throws IOException {
    try (MappedFile map = MappedFile.open(file, WRITE)) {
      CharSequence text = map.asCharSequence();
      map.asSegment().set(JAVA_BYTE, 5, (byte) 0xe9);
      Matcher matcher = Pattern.compile("t(\\xe9.)\\r\\n").matcher(text);

      assertThat(matcher.find()).isTrue();
      assertThat(matcher.start()).isEqualTo(4);
      assertThat(matcher.group(1)).isEqualTo("éo");
      assertThatThrownBy(() -> text.subSequence(4, 7).charAt(3))
          .isInstanceOf(IndexOutOfBoundsException.class);
    }
  }

  @Test
  void viewsOfAReadOnlyMapCannotWrite() throws IOException {
    try (MappedFile map = MappedFile.open(file, READ)) {
      assertThat(map.asSegment().isReadOnly()).isTrue();
      assertThatThrownBy(() -> map.asChannel().write(ByteBuffer.allocate(1)))
          .isInstanceOf(NonWritableChannelException.class);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"resized", "closed"})
  void viewsEndWhenTheMapIs(String event) throws IOException {
    MappedFile map = MappedFile.open(file, WRITE);
    try (map) {
      SeekableByteChannel channel = map.asChannel();
      InputStream stream = map.asInputStream();
      MemorySegment segment = map.asSegment();
      CharSequence text = map.asCharSequence().subSequence(1, 3);
      if (event.equals("resized")) {
        map.resize(20);
      } else {
        map.close();
      }

      assertThat(channel.isOpen()).isFalse();
      assertThatThrownBy(() -> channel.write(ByteBuffer.allocate(1)))
          .isInstanceOf(ClosedChannelException.class)
          .hasMessageContaining(event);
      assertThatThrownBy(stream::read).isInstanceOf(IOException.class).hasMessageContaining(event);
      assertThatThrownBy(() -> text.charAt(0))
          .isInstanceOf(IllegalStateException.class)
          .hasMessageContaining(event);
      assertThatThrownBy(() -> segment.get(JAVA_BYTE, 0)).isInstanceOf(IllegalStateException.class);
    }
  }
}
