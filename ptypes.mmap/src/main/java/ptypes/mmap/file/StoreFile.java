package ptypes.mmap.file;

import java.io.Closeable;
import java.io.IOException;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.LongUnaryOperator;
import ptypes.api.CorruptStorageException;
import ptypes.mmap.disk.Disk;
import ptypes.mmap.disk.Failures;
import ptypes.mmap.format.Page;

/**
 * A store's file and its mappings. Growth adds a mapping, and the older ones stay until no reader
 * can use them, so neither side waits and no unmapping races an access.
 *
 * <p>One thread at a time may change the mappings.
 */
public final class StoreFile implements Closeable {
  /** Less than it takes to cut a file short, and enough to verify a hundred pages. */
  private static final long MOMENT_NANOS = 50_000;

  private final Path path;
  private final Disk disk;
  private final List<Mapping> outgrown = new ArrayList<>();
  private final Backing backing = new Backing(this);
  private final Backlog backlog;
  private Mapping mapping;

  /** The end of the file, if that could not be cut off and so may lie beyond the mapping. */
  private int uncutPages;

  private Sighting lastSeen = new Sighting(0, 0);

  private record Sighting(long length, long nanos) {}

  public StoreFile(Path path, Disk disk) throws IOException {
    this.path = path;
    this.disk = disk;
    this.backlog = new Backlog(disk);
    this.mapping = mapAll();
  }

  /** A writer in another process may shorten the file between the two calls. */
  private Mapping mapAll() throws IOException {
    while (true) {
      long length = disk.length();
      try {
        return map(length);
      } catch (IOException e) {
        if (disk.length() == length) {
          throw e;
        }
      }
    }
  }

  @SuppressWarnings("MustBeClosedChecker") // The mapping owns its arena.
  private Mapping map(long length) throws IOException {
    Arena arena = Arena.ofShared();
    long whole = Page.start((int) Math.min(length >>> Page.SHIFT, Page.MAX_COUNT));
    return new Mapping(disk.map(whole, arena), arena);
  }

  public Path path() {
    return path;
  }

  public Disk disk() {
    return disk;
  }

  public Backing backing() {
    return backing;
  }

  public Backlog backlog() {
    return backlog;
  }

  /** Returns the newest mapping. */
  public MemorySegment mapped() {
    return mapping.segment;
  }

  /** Returns the newest mapping, which then stays for as long as this version is pinned. */
  public MemorySegment mappedFor(long version) {
    mapping.serve(version);
    return mapping.segment;
  }

  public int mappedPages() {
    return (int) (mapping.segment.byteSize() >>> Page.SHIFT);
  }

  public long length() {
    try {
      return disk.length();
    } catch (IOException e) {
      throw Failures.of("read", path, e);
    }
  }

  /** Touching a mapping beyond the file's end fails late and obscurely, so ask first. */
  public void requirePages(int pages) {
    long length = length();
    lastSeen = new Sighting(length, System.nanoTime());
    if (length < Page.start(pages)) {
      throw corrupt("it is cut short at offset " + length + " of " + Page.start(pages));
    }
  }

  /** Does the same, unless the file was long enough a moment ago. For any thread. */
  public void expectPages(int pages) {
    Sighting last = lastSeen;
    if (last.length < Page.start(pages) || System.nanoTime() - last.nanos > MOMENT_NANOS) {
      requirePages(pages);
    }
  }

  /** Maps what another process has added, if the mapping lacks any of the first {@code pages}. */
  public void follow(int pages) throws IOException {
    if (pages > mappedPages()) {
      requirePages(pages);
      switchTo(mapAll());
    }
  }

  public void grow(int pages) throws IOException {
    requirePages(mappedPages());
    if (disk.length() < Page.start(pages)) {
      disk.grow(Page.start(pages));
    }
    switchTo(map(Page.start(pages)));
  }

  /**
   * Cuts off pages that no version uses.
   *
   * @return false if the system cannot shorten a file that is mapped
   */
  public boolean shrink(int pages) throws IOException {
    // The mapping first: should the rest fail, a file that is too long does no harm.
    backing.forgetFrom(pages);
    uncutPages = filePages();
    switchTo(map(Page.start(pages)));
    if (!disk.shrink(Page.start(pages))) {
      return false;
    }
    uncutPages = 0;
    return true;
  }

  int filePages() {
    return Math.max(uncutPages, mappedPages());
  }

  private void switchTo(Mapping next) {
    outgrown.add(mapping);
    mapping = next;
  }

  public boolean hasOutgrownMappings() {
    return !outgrown.isEmpty();
  }

  /**
   * Unmaps what no pinned version reads through.
   *
   * @param newestPinUpTo gives the newest pinned version up to a given one; the latest is pinned
   */
  public void unmapAllBut(LongUnaryOperator newestPinUpTo) {
    for (int i = outgrown.size() - 1; i >= 0; i--) {
      if (!outgrown.get(i).servesAny(newestPinUpTo) && outgrown.get(i).tryUnmap()) {
        outgrown.remove(i);
      }
    }
  }

  /** Unmaps what the write transaction has both made and outgrown. */
  public void unmapUnpublished() {
    for (int i = outgrown.size() - 1; i >= 0 && !outgrown.get(i).hasServed(); i--) {
      if (outgrown.get(i).tryUnmap()) {
        outgrown.remove(i);
      }
    }
  }

  public MemorySegment view(long position, long length, Arena arena) {
    try {
      return disk.view(position, length, arena);
    } catch (IOException e) {
      throw Failures.of("map", path, e);
    }
  }

  public CorruptStorageException corrupt(String problem) {
    return Failures.corrupt(path, problem);
  }

  /** Unmaps and closes. No transaction may be open. */
  @Override
  public void close() throws IOException {
    while (!outgrown.isEmpty()) {
      outgrown.removeLast().unmap();
    }
    mapping.unmap();
    disk.close();
  }
}
