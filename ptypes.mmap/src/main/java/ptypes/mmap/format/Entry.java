package ptypes.mmap.format;

/**
 * An entry of the page table. All zeros means that the pages below it hold only zeros.
 *
 * <pre>
 * 0      4          8       16
 * | page | checksum | birth |
 * </pre>
 *
 * @param page where the data, or the next level of the table, lies in the file
 * @param checksum that page's CRC32C
 * @param birth the version of the commit that wrote it
 */
public record Entry(int page, int checksum, long birth) {
  public static final int SIZE = 16;
  public static final int PER_PAGE = Page.SIZE / SIZE;

  /** The bits of a logical page number that one level of the table resolves. */
  public static final int BITS = 8;

  public static final Entry ABSENT = new Entry(0, 0, 0);

  public static Entry read(byte[] node, int index) {
    int at = index * SIZE;
    return new Entry(Page.getInt(node, at), Page.getInt(node, at + 4), Page.getLong(node, at + 8));
  }

  public void write(byte[] node, int index) {
    int at = index * SIZE;
    Page.putInt(node, at, page);
    Page.putInt(node, at + 4, checksum);
    Page.putLong(node, at + 8, birth);
  }

  /** Does what {@code equals} does, which would take milliseconds to link. */
  public boolean isSame(Entry other) {
    return page == other.page && checksum == other.checksum && birth == other.birth;
  }

  public boolean isAbsent() {
    return page == 0;
  }
}
