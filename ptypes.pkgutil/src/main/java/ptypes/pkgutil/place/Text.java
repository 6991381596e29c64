package ptypes.pkgutil.place;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;

/** Decodes text files strictly, so that a wrong encoding is an error and not garbled text. */
public final class Text {
  private static final String BYTE_ORDER_MARK = "\uFEFF";

  /** The mark of UTF-32LE starts with that of UTF-16LE, so it is tried first. */
  private static final List<Charset> MARKED =
      List.of(
          Charset.forName("UTF-32LE"),
          Charset.forName("UTF-32BE"),
          StandardCharsets.UTF_16LE,
          StandardCharsets.UTF_16BE);

  private Text() {}

  /** Decodes in the encoding of the byte-order mark, or else as UTF-8. */
  public static String decode(byte[] data, String source) throws IOException {
    for (Charset charset : MARKED) {
      byte[] mark = BYTE_ORDER_MARK.getBytes(charset);
      if (Arrays.equals(mark, 0, mark.length, data, 0, Math.min(mark.length, data.length))) {
        return decode(data, charset, source);
      }
    }
    return decode(data, StandardCharsets.UTF_8, source);
  }

  /** Decodes and drops a byte-order mark; {@code source} names the file in an error. */
  public static String decode(byte[] data, Charset charset, String source) throws IOException {
    ByteBuffer bytes = ByteBuffer.wrap(data);
    try {
      String text = charset.newDecoder().decode(bytes).toString();
      return text.startsWith(BYTE_ORDER_MARK) ? text.substring(1) : text;
    } catch (CharacterCodingException e) {
      throw new IOException(
          source + " is not valid " + charset + " at byte " + bytes.position(), e);
    }
  }
}
