/** Joins pager, allocator and locks into the heap that {@code ptypes.api} asks for. */
package ptypes.mmap.heap;
