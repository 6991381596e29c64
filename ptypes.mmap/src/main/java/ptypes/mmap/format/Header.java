package ptypes.mmap.format;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import ptypes.api.CorruptStorageException;
import ptypes.api.StorageException;
import ptypes.mmap.disk.Disk;
import ptypes.mmap.disk.Failures;

/**
 * The first bytes of the file. They lie within one sector, so a write of them is never torn.
 *
 * <pre>
 * 0       8         12               16                20      24      60         64
 * | magic | version | features: read | features: write | ready | zeros | checksum |
 * </pre>
 */
public final class Header {
  public static final int SIZE = 64;

  /** The newest format, which new files get. */
  public static final int FORMAT_VERSION = 2;

  private static final byte[] MAGIC = {(byte) 0x89, 'p', 't', 'y', 'p', 'e', 's', '\n'};
  private static final int VERSION = 8;
  private static final int READ_FEATURES = 12;
  private static final int WRITE_FEATURES = 16;
  private static final int READY = 20;
  private static final int CHECKSUM = 60;

  private Header() {}

  /** Returns a header; one that is not {@code ready} marks a file that is still being created. */
  public static byte[] encode(int format, boolean ready) {
    byte[] header = Arrays.copyOf(MAGIC, SIZE);
    Page.putInt(header, VERSION, format);
    Page.putInt(header, READY, ready ? 1 : 0);
    Page.putInt(header, CHECKSUM, Page.checksum(header, 0, CHECKSUM));
    return header;
  }

  /**
   * Returns true for a store, and false for a file that is empty or whose creation was cut short.
   *
   * @throws StorageException for any other file
   */
  public static boolean isStore(Disk disk, Path path, boolean writing) throws IOException {
    long length = disk.length();
    byte[] header = new byte[(int) Math.min(length, SIZE)];
    disk.read(0, header);
    if (length == 0 || (length == SIZE && Arrays.equals(header, new byte[SIZE]))) {
      return false;
    }
    if (length < SIZE || !Arrays.equals(header, 0, MAGIC.length, MAGIC, 0, MAGIC.length)) {
      throw new CorruptStorageException(
          path + " is not a ptypes store, or its header at offset 0 is damaged");
    }
    long version = Integer.toUnsignedLong(Page.getInt(header, VERSION));
    if (Page.getInt(header, CHECKSUM) != Page.checksum(header, 0, CHECKSUM) || version == 0) {
      String aside = version > FORMAT_VERSION ? ", and claims the newer format " + version : "";
      throw Failures.corrupt(path, "the header at offset 0 fails its checksum" + aside);
    }
    if (version > FORMAT_VERSION) {
      throw tooNew(path, "has format " + version + ", newer than format " + FORMAT_VERSION, "open");
    }
    if (Page.getInt(header, READ_FEATURES) != 0) {
      throw tooNew(path, "uses newer features than this release has", "open");
    }
    if (writing && Page.getInt(header, WRITE_FEATURES) != 0) {
      throw tooNew(path, "uses newer features that this release can only read", "write");
    }
    boolean ready = Page.getInt(header, READY) != 0;
    if (!ready && length > Page.start(Page.FIRST)) {
      throw Failures.corrupt(path, "the header at offset 0 calls a file with data unfinished");
    }
    return ready;
  }

  /** Returns the format of a file that is known to be a store. */
  public static int formatOf(Disk disk) throws IOException {
    byte[] header = new byte[SIZE];
    disk.read(0, header);
    return Page.getInt(header, VERSION);
  }

  private static StorageException tooNew(Path path, String what, String action) {
    return new StorageException(path + " " + what + ". Upgrade ptypes to " + action + " it");
  }
}
