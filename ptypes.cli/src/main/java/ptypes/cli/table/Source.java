package ptypes.cli.table;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.PushbackInputStream;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;
import java.util.function.LongConsumer;
import java.util.zip.GZIPInputStream;
import java.util.zip.ZipException;
import ptypes.cli.console.Failure;

/** The bytes of a file to import, which can be read more than once. */
public final class Source implements AutoCloseable {
  private static final byte[] GZIP = {0x1f, (byte) 0x8b, 8};

  private final String name;
  private final FileChannel channel;
  private final long size;

  private Source(String name, FileChannel channel) throws IOException {
    this.name = name;
    this.channel = channel;
    this.size = channel.size();
  }

  /** Returns the name that a file would have if it were not compressed. */
  public static String unpacked(String fileName) {
    return fileName.replaceFirst("(?i)(?<=.)\\.gz$", "");
  }

  /** Opens a file. A pipe is first copied, and gzip unpacked, to the folder {@code scratch}. */
  public static Source of(Path file, Path scratch) {
    if (Files.isDirectory(file)) {
      throw new Failure(file + " is a folder, not a file");
    }
    try (PushbackInputStream stream =
        new PushbackInputStream(Files.newInputStream(file), GZIP.length)) {
      return Files.isRegularFile(file) && !isGzip(stream)
          ? new Source(file.toString(), FileChannel.open(file))
          : of(file.toString(), stream, scratch);
    } catch (IOException e) {
      throw Failure.of("cannot read " + file, e);
    }
  }

  /** Copies a stream to a file in the folder {@code scratch}, which goes when the process does. */
  public static Source of(String name, InputStream stream, Path scratch) {
    try {
      FileChannel copy =
          FileChannel.open(
              Files.createTempFile(scratch, ".ptypes-", ".input"),
              StandardOpenOption.READ,
              StandardOpenOption.WRITE,
              StandardOpenOption.DELETE_ON_CLOSE);
      try {
        unpacking(stream).transferTo(Channels.newOutputStream(copy));
        return new Source(name, copy);
      } catch (IOException e) {
        copy.close();
        throw e;
      }
    } catch (ZipException | EOFException e) {
      throw new Failure(name + " is a damaged or incomplete gzip file", e);
    } catch (IOException e) {
      throw Failure.of("cannot copy " + name + " to " + scratch, e);
    }
  }

  private static InputStream unpacking(InputStream stream) throws IOException {
    PushbackInputStream start =
        new PushbackInputStream(stream, GZIP.length) {
          // Some JDKs take a pause in a pipe, between two members of a gzip file, for its end.
          @Override
          public int available() {
            return 1;
          }
        };
    return isGzip(start) ? new GZIPInputStream(start, 1 << 16) : start;
  }

  private static boolean isGzip(PushbackInputStream stream) throws IOException {
    byte[] head = stream.readNBytes(GZIP.length);
    stream.unread(head);
    return Arrays.equals(head, GZIP);
  }

  public String name() {
    return name;
  }

  /** Returns the length when it was opened. What is appended later is never read. */
  public long size() {
    return size;
  }

  /** Returns the failure for something wrong on a line. */
  public Failure failure(long line, String problem) {
    return new Failure(name + ", line " + line + ": " + problem);
  }

  /** Returns a stream of the bytes from {@code offset} on. It needs no closing. */
  Bytes bytes(long offset, LongConsumer progress) {
    return new Bytes(offset, progress);
  }

  @Override
  public void close() {
    try {
      channel.close();
    } catch (IOException e) {
      throw Failure.of("cannot close " + name, e);
    }
  }

  /** One reading of the source. */
  final class Bytes extends InputStream {
    private final LongConsumer progress;
    private long position;

    private Bytes(long position, LongConsumer progress) {
      this.position = position;
      this.progress = progress;
    }

    @Override
    public int read() throws IOException {
      byte[] one = new byte[1];
      return read(one, 0, 1) < 0 ? -1 : Byte.toUnsignedInt(one[0]);
    }

    @Override
    public int read(byte[] target, int offset, int length) throws IOException {
      if (position >= size) {
        return -1;
      }
      int wanted = (int) Math.min(length, size - position);
      int count = channel.read(ByteBuffer.wrap(target, offset, wanted), position);
      if (count < 0) {
        throw new IOException("it was cut short while it was being read");
      }
      position += count;
      progress.accept(position);
      return count;
    }
  }
}
