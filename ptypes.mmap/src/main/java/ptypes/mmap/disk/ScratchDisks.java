package ptypes.mmap.disk;

import java.io.IOException;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.nio.channels.FileLock;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** Leaves out the flushes of one store, which nobody will want after a power cut. */
public record ScratchDisks(Disks disks, Path store) implements Disks {
  @Override
  public Disk open(Path path, boolean writable) throws IOException {
    Disk disk = disks.open(path, writable);
    return path.equals(store) ? new Unflushed(disk) : disk;
  }

  @Override
  public void createLike(Path original, Path file) throws IOException {
    disks.createLike(original, file);
  }

  @Override
  public void replace(Path source, Path target) throws IOException {
    disks.replace(source, target);
  }

  @Override
  public void rename(Path source, Path target) throws IOException {
    disks.rename(source, target);
  }

  @Override
  public void flushFolder(Path folder) throws IOException {
    if (!folder.equals(store.getParent())) {
      disks.flushFolder(folder);
    }
  }

  private record Unflushed(Disk disk) implements Disk {
    @Override
    public void flush(@Nullable MemorySegment mapping) {}

    @Override
    public long length() throws IOException {
      return disk.length();
    }

    @Override
    public void read(long position, byte[] target) throws IOException {
      disk.read(position, target);
    }

    @Override
    public void write(long position, byte[] source, int length) throws IOException {
      disk.write(position, source, length);
    }

    @Override
    public void writeMapped(MemorySegment mapping, long position, byte[] source, int length)
        throws IOException {
      disk.writeMapped(mapping, position, source, length);
    }

    @Override
    public void grow(long length) throws IOException {
      disk.grow(length);
    }

    @Override
    public boolean shrink(long length) throws IOException {
      return disk.shrink(length);
    }

    @Override
    public MemorySegment map(long length, Arena arena) throws IOException {
      return disk.map(length, arena);
    }

    @Override
    public MemorySegment view(long position, long length, Arena arena) throws IOException {
      return disk.view(position, length, arena);
    }

    @Override
    public @Nullable FileLock tryLock(boolean shared) throws IOException {
      return disk.tryLock(shared);
    }

    @Override
    public void close() throws IOException {
      disk.close();
    }
  }
}
