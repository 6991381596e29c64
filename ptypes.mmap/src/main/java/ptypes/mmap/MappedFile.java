package ptypes.mmap;

import static java.lang.foreign.ValueLayout.JAVA_BYTE;

import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.lang.foreign.MemorySegment;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel.MapMode;
import java.nio.channels.SeekableByteChannel;
import java.nio.file.Path;
import java.util.Objects;
import ptypes.mmap.os.OperatingSystem;
import ptypes.mmap.region.AnonymousRegion;
import ptypes.mmap.region.ChannelView;
import ptypes.mmap.region.CharView;
import ptypes.mmap.region.FileRegion;
import ptypes.mmap.region.Region;
import ptypes.mmap.region.SharedMemory;
import ptypes.mmap.region.View;
import ptypes.mmap.search.ByteSearch;

/**
 * A file or a block of memory of any size, to be read and changed by index or from a position.
 *
 * <pre>{@code
 * try (MappedFile map = MappedFile.open(path, MappedFile.Access.WRITE)) {
 *   byte[] heading = map.readLine();
 *   map.set(map.find("draft".getBytes(UTF_8)), "final".getBytes(UTF_8));
 *   map.flush();
 * }
 * }</pre>
 *
 * <p>A map holds its memory until it is closed. Threads may share one: calls take turns, and an
 * interrupt harms nothing. The {@linkplain ptypes.mmap package} lists the exceptions. Beyond those,
 * the JVM throws {@link InternalError} at or soon after a use of bytes that the system cannot
 * supply, because the file was cut short behind the map's back or the disk is full.
 */
public final class MappedFile implements Closeable {
  /** What writing to a map does. */
  public enum Access {
    /** Nothing can be written. */
    READ,
    /** Changes reach the file, and everyone who reads or maps it. */
    WRITE,
    /** Changes stay in this map and end with it. */
    COPY
  }

  /** What the offset of a {@link MappedFile#seek(long, Whence)} counts from. */
  public enum Whence {
    /** The first byte of the map. */
    START,
    /** The current position. */
    CURRENT,
    /** Just after the last byte of the map. */
    END
  }

  // Every use of the memory holds this object's monitor, so that unmapping never races one.
  // The JDK promises to survive that race, but HotSpot does not always (JDK-8364167).
  private final Region region;
  private final Access access;
  private long position;

  private MappedFile(Region region, Access access) {
    this.region = region;
    this.access = access;
  }

  /**
   * Maps the whole of an existing file.
   *
   * @throws IOException if the file is absent or empty, or does not permit the access
   */
  public static MappedFile open(Path file, Access access) throws IOException {
    return open(file, access, 0, 0);
  }

  /**
   * Maps part of an existing file.
   *
   * @param offset the byte of the file that becomes index 0; it need not be aligned
   * @param length how many bytes to map, or 0 for the rest of the file
   * @throws IllegalArgumentException if the offset or the length is negative
   * @throws IOException if the file is absent, empty or too short, or does not permit the access
   */
  public static MappedFile open(Path file, Access access, long offset, long length)
      throws IOException {
    MapMode mode =
        switch (Objects.requireNonNull(access, "access")) {
          case READ -> MapMode.READ_ONLY;
          case WRITE -> MapMode.READ_WRITE;
          case COPY -> MapMode.PRIVATE;
        };
    return new MappedFile(
        FileRegion.open(file, mode, offset, length, OperatingSystem.CURRENT), access);
  }

  /**
   * Creates a file of zeros, sparse where the file system allows, and maps it for writing.
   *
   * @throws IllegalArgumentException if the length is not positive
   * @throws IOException if the file exists already or cannot be created
   */
  public static MappedFile create(Path file, long length) throws IOException {
    return new MappedFile(FileRegion.create(file, length, OperatingSystem.CURRENT), Access.WRITE);
  }

  /**
   * Allocates zeroed memory outside the heap, which belongs to no file and no other process.
   *
   * @throws IllegalArgumentException if the length is not positive
   * @throws OutOfMemoryError if the system does not grant that much
   */
  public static MappedFile anonymous(long length) {
    return new MappedFile(AnonymousRegion.allocate(length), Access.WRITE);
  }

  /**
   * Maps memory that a user's processes share by name, and creates it, zeroed, if the name is new.
   * It keeps its length, and lasts until {@link #deleteShared}.
   *
   * @param name up to 200 ASCII letters, digits, dots, hyphens and underscores; not a dot first
   * @param length how many bytes to map, or 0 for all of a memory that must exist already
   * @throws IllegalArgumentException if the name is malformed or the length negative
   * @throws IOException if the memory exists and is shorter, or cannot be created
   */
  public static MappedFile shared(String name, long length) throws IOException {
    return new MappedFile(SharedMemory.open(name, length), Access.WRITE);
  }

  /**
   * Removes the name of a shared memory. Maps that are open keep working.
   *
   * @return whether the name existed
   * @throws IOException if the system refuses, as Windows does while a map is open
   */
  public static boolean deleteShared(String name) throws IOException {
    return SharedMemory.delete(name);
  }

  /** Returns what writing to this map does. */
  public Access access() {
    return access;
  }

  /** Returns the number of bytes in the map. */
  public synchronized long length() {
    return region.readable().byteSize();
  }

  /**
   * Returns the length of the whole file, or of the map if there is no file.
   *
   * @throws IOException if the system cannot tell
   */
  public synchronized long size() throws IOException {
    return region.size();
  }

  /** Returns the byte at an index. */
  public synchronized byte get(long index) {
    return region.readable(index, 1).get(JAVA_BYTE, index);
  }

  /**
   * Returns a copy of the bytes from {@code start} up to but not including {@code end}.
   *
   * @throws IllegalArgumentException if they are too many for an array
   */
  public synchronized byte[] get(long start, long end) {
    return region.copy(start, end - start);
  }

  /** Replaces the byte at an index. */
  public synchronized void set(long index, byte value) {
    region.writable(index, 1).set(JAVA_BYTE, index, value);
  }

  /** Replaces as many bytes as {@code bytes} has, from {@code start} on. */
  public synchronized void set(long start, byte[] bytes) {
    MemorySegment memory = region.writable(start, bytes.length);
    MemorySegment.copy(bytes, 0, memory, JAVA_BYTE, start, bytes.length);
  }

  /** Copies {@code count} bytes within the map. The two ranges may overlap. */
  public synchronized void move(long destination, long source, long count) {
    MemorySegment to = region.writable(destination, count);
    MemorySegment.copy(region.readable(source, count), source, to, destination, count);
  }

  /** Returns the first index of {@code needle} at or after the current position, or -1. */
  public synchronized long find(byte[] needle) {
    return find(needle, position);
  }

  /** Does {@link #find(byte[], long, long)} from {@code start} to the end of the map. */
  public long find(byte[] needle, long start) {
    return find(needle, start, Long.MAX_VALUE);
  }

  /**
   * Returns the first index at which {@code needle} lies wholly between {@code start} and {@code
   * end}, or -1. As in a Python slice, a negative bound counts from the end of the map, and one
   * outside the map stops at its edge. The time is linear, and the position does not move.
   */
  public synchronized long find(byte[] needle, long start, long end) {
    return ByteSearch.first(region.readable(), needle, sliceBound(start), sliceBound(end));
  }

  /** Returns the last index of {@code needle} at or after the current position, or -1. */
  public synchronized long rfind(byte[] needle) {
    return rfind(needle, position);
  }

  /** Does {@link #rfind(byte[], long, long)} from {@code start} to the end of the map. */
  public long rfind(byte[] needle, long start) {
    return rfind(needle, start, Long.MAX_VALUE);
  }

  /** Returns the last index where {@link #find(byte[], long, long)} returns the first. */
  public synchronized long rfind(byte[] needle, long start, long end) {
    return ByteSearch.last(region.readable(), needle, sliceBound(start), sliceBound(end));
  }

  /** Returns the current position, which starts at 0. */
  public synchronized long tell() {
    region.checkOpen();
    return position;
  }

  /** Moves to a position from 0 to the length of the map, and returns it. */
  public long seek(long position) {
    return seek(position, Whence.START);
  }

  /** Moves by an offset, which may be negative, and returns the new position. */
  public synchronized long seek(long offset, Whence whence) {
    long length = length();
    long base =
        switch (whence) {
          case START -> 0;
          case CURRENT -> position;
          case END -> length;
        };
    if (offset < -base || offset > length - base) {
      throw new IndexOutOfBoundsException(
          "Cannot seek by " + offset + " from " + base + " in " + this);
    }
    position = base + offset;
    return position;
  }

  /** Does {@link #read(long)} up to the end of the map. */
  public byte[] read() {
    return read(Long.MAX_VALUE);
  }

  /**
   * Reads up to {@code count} bytes, or all that remain if it is negative, and moves past them.
   *
   * @return an empty array at the end of the map
   * @throws IllegalArgumentException if the bytes are too many for an array
   */
  public synchronized byte[] read(long count) {
    long remaining = Math.max(0, length() - position);
    return take(count < 0 ? remaining : Math.min(count, remaining));
  }

  /**
   * Reads one byte and moves past it.
   *
   * @throws IndexOutOfBoundsException at the end of the map
   */
  public synchronized byte readByte() {
    byte value = get(position);
    position++;
    return value;
  }

  /**
   * Reads up to and including the next {@code \n}, or to the end of the map, and moves past it.
   *
   * @return an empty array at the end of the map, and only there
   * @throws IllegalArgumentException if the line is too long for an array
   */
  public synchronized byte[] readLine() {
    MemorySegment memory = region.readable();
    long newline = ByteSearch.first(memory, (byte) '\n', position);
    return take(newline < 0 ? Math.max(0, memory.byteSize() - position) : newline + 1 - position);
  }

  /** Writes bytes and moves past them. They must fit: only {@link #resize} grows a map. */
  public void write(byte[] bytes) {
    write(bytes, 0, bytes.length);
  }

  /** Does {@link #write(byte[])} with {@code count} bytes of an array, from {@code offset} on. */
  public synchronized void write(byte[] bytes, int offset, int count) {
    Objects.checkFromIndexSize(offset, count, bytes.length);
    MemorySegment memory = region.writable(position, count);
    MemorySegment.copy(bytes, offset, memory, JAVA_BYTE, position, count);
    position += count;
  }

  /** Writes one byte and moves past it. */
  public synchronized void writeByte(byte value) {
    set(position, value);
    position++;
  }

  /**
   * Changes the length of the map, and ends all its views. The file grows as needed, with zeros. It
   * shrinks only if the map reached its end, so no byte beyond the map is ever lost. The position
   * stays, even past the new end.
   *
   * @throws UnsupportedOperationException if the map is read-only, copy-on-write or shared memory
   * @throws IllegalArgumentException if the length is not positive
   * @throws IOException if the file cannot have that length
   */
  public synchronized void resize(long length) throws IOException {
    region.resize(length);
  }

  /**
   * Waits until all changes are on the disk. It does nothing unless the map writes to a file.
   *
   * @throws IOException if the system cannot write them
   */
  public synchronized void flush() throws IOException {
    flush(0, length());
  }

  /**
   * Does {@link #flush()} for {@code count} bytes from {@code start} on, which need not be aligned.
   *
   * @throws IOException if the system cannot write them
   */
  public synchronized void flush(long start, long count) throws IOException {
    region.flush(start, count);
  }

  /**
   * Returns a view with its own position, which starts at 0. It cannot grow or truncate the map: a
   * write that does not fit throws {@link IOException} and writes nothing. Closing or resizing the
   * map closes the channel; closing the channel leaves the map open.
   */
  public synchronized SeekableByteChannel asChannel() {
    return new ChannelView(new View(this, region, region.readable()));
  }

  /** Returns a view that reads from index 0 on, and closes like {@link #asChannel}. */
  public InputStream asInputStream() {
    return Channels.newInputStream(asChannel());
  }

  /**
   * Returns the memory itself, read-only if the map is, until the map is closed or resized. Threads
   * use it without taking turns, so let them finish before either happens.
   */
  public synchronized MemorySegment asSegment() {
    return region.readable();
  }

  /** Does {@link #asCharSequence(long, long)} for the whole map. */
  public synchronized CharSequence asCharSequence() {
    return asCharSequence(0, length());
  }

  /**
   * Returns a view for {@link java.util.regex}, until the map is closed or resized. Each byte is
   * one character, as in ISO 8859-1, so index {@code i} of the view is {@code start + i} here.
   *
   * @throws IllegalArgumentException if the range is longer than {@link Integer#MAX_VALUE}
   */
  public synchronized CharSequence asCharSequence(long start, long end) {
    MemorySegment range = region.readable(start, end - start).asSlice(start, end - start);
    return new CharView(new View(this, region, range));
  }

  /** Tells whether {@link #close} was called. */
  public synchronized boolean isClosed() {
    return region.isClosed();
  }

  /**
   * Unmaps the memory at once, without flushing it. A second call does nothing.
   *
   * @throws IllegalStateException if the JDK is doing I/O on {@link #asSegment}; the map stays open
   */
  @Override
  public synchronized void close() {
    region.close();
  }

  @Override
  public synchronized String toString() {
    return region.toString();
  }

  private byte[] take(long count) {
    byte[] bytes = count == 0 ? new byte[0] : region.copy(position, count);
    position += count;
    return bytes;
  }

  private long sliceBound(long bound) {
    long length = length();
    return Math.clamp(bound < 0 ? bound + length : bound, 0, length);
  }
}
