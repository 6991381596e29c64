/**
 * Python's {@code mmap} for Java: {@link ptypes.mmap.MappedFile} makes a file, or plain memory, act
 * as both an array of bytes and a stream.
 *
 * <p>No argument may be null. A call that is refused changes neither the bytes nor the position:
 *
 * <ul>
 *   <li>{@link java.lang.IndexOutOfBoundsException}: an index or range is outside the map.
 *   <li>{@link java.lang.UnsupportedOperationException}: the map cannot be written, or resized.
 *   <li>{@link java.lang.IllegalStateException}: the map is closed, or was resized under a view.
 *   <li>{@link java.io.IOException}: the file is absent, empty or too short, or the system failed.
 * </ul>
 */
package ptypes.mmap;
