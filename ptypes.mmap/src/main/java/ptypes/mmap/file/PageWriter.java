package ptypes.mmap.file;

import java.io.IOException;
import java.util.Arrays;
import java.util.BitSet;
import ptypes.mmap.format.Page;

/** Puts pages in the file: neighbours in one system call, or each through the mapping. */
public final class PageWriter {
  private final StoreFile file;
  private final Backing backing;
  private final boolean mayUseMapping;
  private final int keptPages;

  /** The chunks of pages that this transaction changes in place, and that may have a hole. */
  private final BitSet chunks = new BitSet();

  private boolean isDeferring;
  private byte[] batch = new byte[4 * Page.SIZE];
  private int batchLength;
  private int batchPage;

  /** Creates a writer whose batch stays no longer than {@code keptPages} after a commit. */
  public PageWriter(StoreFile file, boolean mayUseMapping, int keptPages) {
    this.file = file;
    this.backing = file.backing();
    this.mayUseMapping = mayUseMapping;
    this.keptPages = keptPages;
  }

  /** Leaves the rest of this transaction's pages to the {@link Backlog}. */
  public void defer() {
    isDeferring = true;
  }

  public boolean isDeferring() {
    return isDeferring;
  }

  /** Writes a page, at the latest in {@link #drain}. The caller may reuse {@code content}. */
  public void write(int page, byte[] content) throws IOException {
    if (isDeferring) {
      file.backlog().add(page, content);
      return;
    }
    if (mayUseMapping && backing.tryMakeMappable(page)) {
      file.disk().writeMapped(file.mapped(), Page.start(page), content, Page.SIZE);
      return;
    }
    // Batches end with a chunk. Linux can then cache a bulk load in huge pages, which spares random
    // reads some of their TLB misses.
    if (page != batchPage + batchLength / Page.SIZE || page % Backing.CHUNK_PAGES == 0) {
      drain();
      batchPage = page;
    }
    if (batchLength == batch.length) {
      batch = Arrays.copyOf(batch, batchLength * 2);
    }
    System.arraycopy(content, 0, batch, batchLength, Page.SIZE);
    batchLength += Page.SIZE;
  }

  public void drain() throws IOException {
    if (batchLength > 0) {
      // A flusher may still be writing what one of these pages held before it was freed.
      file.backlog().drain();
      file.disk().write(Page.start(batchPage), batch, batchLength);
      backing.add(batchPage, batchPage + batchLength / Page.SIZE);
      batchLength = 0;
    }
  }

  /** Drains for the last time in a transaction. */
  public void finish() throws IOException {
    drain();
    if (batch.length > keptPages * Page.SIZE) {
      batch = new byte[Page.SIZE];
    }
  }

  /** Takes note of a page that the transaction will go on changing through the mapping. */
  public void willChange(int page) {
    chunks.set(page / Backing.CHUNK_PAGES);
  }

  /** Drains, and makes all such pages mappable: again, if the file has grown into their chunk. */
  public void drainForChanges() throws IOException {
    drain();
    for (int chunk = chunks.nextSetBit(0); chunk >= 0; chunk = chunks.nextSetBit(chunk + 1)) {
      backing.makeMappable(chunk * Backing.CHUNK_PAGES);
      chunks.set(chunk, chunk == file.filePages() / Backing.CHUNK_PAGES);
    }
  }

  /** Ends a transaction, and drops what it has not drained. */
  public void reset() {
    batchLength = 0;
    isDeferring = false;
    chunks.clear();
  }
}
