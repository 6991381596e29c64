package ptypes.mmap.pager;

import java.io.IOException;
import java.util.Arrays;
import java.util.BitSet;
import ptypes.mmap.format.Page;

/** Puts pages in the file: neighbours in one system call, or each through the mapping. */
final class PageWriter {
  /**
   * Batches end on multiples of 2 MiB. Linux can then cache a bulk load in huge pages, which spares
   * random reads some of their TLB misses.
   */
  private static final int BATCH_PAGES = 512;

  private final StoreFile file;
  private final boolean mayUseMapping;

  /** Pages that the disk has room for. A write through the mapping could not report the lack. */
  private final BitSet backed;

  private byte[] batch = new byte[4 * Page.SIZE];
  private int batchLength;
  private int batchPage;

  PageWriter(StoreFile file, BitSet backed, boolean mayUseMapping) {
    this.file = file;
    this.backed = backed;
    this.mayUseMapping = mayUseMapping;
  }

  /** Writes a page, at the latest in {@link #drain}. The caller may reuse {@code content}. */
  void write(int page, byte[] content) throws IOException {
    if (mayUseMapping && backed.get(page)) {
      file.disk().writeMapped(file.mapping().segment, Page.start(page), content, Page.SIZE);
      return;
    }
    if (page != batchPage + batchLength / Page.SIZE || page % BATCH_PAGES == 0) {
      drain();
      batchPage = page;
    }
    if (batchLength == batch.length) {
      batch = Arrays.copyOf(batch, batchLength * 2);
    }
    System.arraycopy(content, 0, batch, batchLength, Page.SIZE);
    batchLength += Page.SIZE;
  }

  void drain() throws IOException {
    if (batchLength > 0) {
      file.disk().write(Page.start(batchPage), batch, batchLength);
      backed.set(batchPage, batchPage + batchLength / Page.SIZE);
      batchLength = 0;
    }
  }

  void discard() {
    batchLength = 0;
  }
}
