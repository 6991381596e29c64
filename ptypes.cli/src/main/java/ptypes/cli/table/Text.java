package ptypes.cli.table;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_32BE;
import static java.nio.charset.StandardCharsets.UTF_32LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CoderResult;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;
import ptypes.cli.console.Failure;

/**
 * The characters of a source.
 *
 * @param offset the length of its byte-order mark
 */
record Text(Source source, Charset charset, int offset) {
  private static final Charset WINDOWS_1252 = Charset.forName("windows-1252");
  private static final int START_LENGTH = 1 << 17;
  private static final int CHUNK = 1 << 16;

  /** Files that are taken for CSV by mistake, by their first bytes. */
  private static final Map<String, String> NOT_TEXT =
      Map.of(
          "504b0304", "a workbook or a zip archive; save or unpack it as CSV",
          "d0cf11e0", "an Excel workbook; save it as CSV",
          "28b52ffd", "compressed; pipe it in through zstd -dc",
          "fd377a585a", "compressed; pipe it in through xz -dc",
          "425a6839314159", "compressed; pipe it in through bzip2 -dc");

  /** Finds the encoding, unless it is given, and makes sure that all of the source is in it. */
  static Text of(Source source, @Nullable Charset given, Consumer<String> notes) {
    try {
      byte[] head = source.bytes(0, _ -> {}).readNBytes(1024);
      refuseOtherFiles(source, head);
      Text marked = byMark(source, head);
      if (marked != null) {
        return marked.verified();
      }
      Charset charset = given != null ? given : byZeros(head);
      if (charset != null) {
        return new Text(source, charset, 0).verified();
      }
      Text utf8 = new Text(source, UTF_8, 0);
      if (utf8.decodes()) {
        return utf8;
      }
      if (utf8.hasMoreThanAscii()) {
        throw utf8.undecodable();
      }
      Text legacy = new Text(source, WINDOWS_1252, 0).verified();
      notes.accept(
          source.name() + " is not UTF-8 and is read as Windows-1252; --encoding names another");
      return legacy;
    } catch (IOException e) {
      throw Failure.of("cannot read " + source.name(), e);
    }
  }

  /** Returns a reader from the first character on. It needs no closing. */
  Reader reader(LongConsumer progress) {
    return new InputStreamReader(
        new BufferedInputStream(source.bytes(offset, progress), CHUNK), charset.newDecoder());
  }

  /** Returns enough of the text to tell how it is written. */
  String start() {
    CharBuffer start = CharBuffer.allocate(START_LENGTH);
    try (Reader reader = reader(_ -> {})) {
      while (start.hasRemaining() && reader.read(start) >= 0) {
        // Filled by the condition.
      }
    } catch (IOException e) {
      throw unreadable(e);
    }
    return start.flip().toString();
  }

  Failure unreadable(IOException cause) {
    return Failure.of("cannot read " + source.name(), cause);
  }

  private static void refuseOtherFiles(Source source, byte[] head) {
    String hex = HexFormat.of().formatHex(head);
    NOT_TEXT.forEach(
        (magic, what) -> {
          if (hex.startsWith(magic)) {
            throw new Failure(source.name() + " is " + what);
          }
        });
  }

  private static @Nullable Text byMark(Source source, byte[] head) {
    // The mark of UTF-32LE starts with that of UTF-16LE.
    for (Charset charset : List.of(UTF_8, UTF_32LE, UTF_32BE, UTF_16LE, UTF_16BE)) {
      byte[] mark = "\ufeff".getBytes(charset);
      if (Arrays.equals(mark, Arrays.copyOf(head, mark.length)) && head.length >= mark.length) {
        return new Text(source, charset, mark.length);
      }
    }
    return null;
  }

  /** In UTF-16, each digit, delimiter and line end has a zero byte, always on the same side. */
  private static @Nullable Charset byZeros(byte[] head) {
    int[] zeros = new int[2];
    for (int i = 0; i < head.length; i++) {
      zeros[i % 2] += head[i] == 0 ? 1 : 0;
    }
    if (Math.abs(zeros[0] - zeros[1]) <= Math.max(1, head.length / 16)) {
      return null;
    }
    return zeros[0] > zeros[1] ? UTF_16BE : UTF_16LE;
  }

  private Text verified() throws IOException {
    if (!decodes()) {
      throw undecodable();
    }
    return this;
  }

  private boolean decodes() throws IOException {
    return decode(_ -> {});
  }

  /** Returns whether some bytes beyond ASCII do decode, so that a guess would garble those. */
  private boolean hasMoreThanAscii() throws IOException {
    Reader lenient = new InputStreamReader(source.bytes(offset, _ -> {}), charset);
    char[] chars = new char[CHUNK];
    for (int count; (count = lenient.read(chars)) >= 0; ) {
      for (int i = 0; i < count; i++) {
        if (chars[i] > 0x7f && chars[i] != '\ufffd') {
          return true;
        }
      }
    }
    return false;
  }

  private Failure undecodable() throws IOException {
    long[] line = {1};
    char[] previous = {0};
    decode(
        chars -> {
          while (chars.hasRemaining()) {
            char c = chars.get();
            line[0] += c == '\r' || (c == '\n' && previous[0] != '\r') ? 1 : 0;
            previous[0] = c;
          }
        });
    return source.failure(
        line[0], "this is not " + charset + " text; mend it, or name its encoding with --encoding");
  }

  /** Hands over every character before the first bad byte, and returns whether there is none. */
  private boolean decode(Consumer<CharBuffer> action) throws IOException {
    InputStream in = source.bytes(offset, _ -> {});
    CharsetDecoder decoder = charset.newDecoder();
    ByteBuffer bytes = ByteBuffer.wrap(new byte[CHUNK]);
    CharBuffer chars = CharBuffer.allocate((int) Math.ceil(CHUNK * decoder.maxCharsPerByte()));
    byte[] chunk = new byte[CHUNK];
    for (int count = 0; count >= 0; bytes.compact()) {
      count = in.read(chunk, 0, bytes.remaining());
      bytes.put(chunk, 0, Math.max(0, count)).flip();
      CoderResult result = decoder.decode(bytes, chars.clear(), count < 0);
      action.accept(chars.flip());
      if (result.isError()) {
        return false;
      }
    }
    return true;
  }
}
