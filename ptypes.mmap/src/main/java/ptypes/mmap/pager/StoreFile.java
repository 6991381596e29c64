package ptypes.mmap.pager;

import java.io.Closeable;
import java.io.IOException;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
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
  private final Path path;
  private final Disk disk;
  private final List<Mapping> outgrown = new ArrayList<>();
  private Mapping mapping;

  public StoreFile(Path path, Disk disk) throws IOException {
    this.path = path;
    this.disk = disk;
    this.mapping = map(disk, disk.length());
  }

  @SuppressWarnings("MustBeClosedChecker") // The mapping owns its arena.
  private static Mapping map(Disk disk, long length) throws IOException {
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

  Mapping mapping() {
    return mapping;
  }

  int mappedPages() {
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
    if (length < Page.start(pages)) {
      throw corrupt("it is cut short at offset " + length + " of " + Page.start(pages));
    }
  }

  /** Maps what another process has added, if the mapping lacks any of the first {@code pages}. */
  void follow(int pages) throws IOException {
    if (pages > mappedPages()) {
      requirePages(pages);
      remap(disk.length());
    }
  }

  void grow(int pages) throws IOException {
    requirePages(mappedPages());
    if (disk.length() < Page.start(pages)) {
      disk.grow(Page.start(pages));
    }
    remap(Page.start(pages));
  }

  private void remap(long length) throws IOException {
    Mapping larger = map(disk, length);
    outgrown.add(mapping);
    mapping = larger;
  }

  public boolean hasOutgrownMappings() {
    return !outgrown.isEmpty();
  }

  /** Unmaps what none of these versions, which must include the latest, reads through. */
  public void unmapAllBut(long[] versions) {
    for (int i = outgrown.size() - 1; i >= 0; i--) {
      if (!outgrown.get(i).servesAny(versions)) {
        outgrown.remove(i).unmap();
      }
    }
  }

  /** Unmaps what the write transaction has both made and outgrown. */
  void unmapUnpublished() {
    while (!outgrown.isEmpty() && !outgrown.getLast().hasServed()) {
      outgrown.removeLast().unmap();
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
    unmapAllBut(new long[0]);
    mapping.unmap();
    disk.close();
  }
}
