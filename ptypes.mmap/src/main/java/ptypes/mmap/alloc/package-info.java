/**
 * Divides the address space into blocks. All of its state lies in that space, so it commits and
 * rolls back with the data.
 */
package ptypes.mmap.alloc;
