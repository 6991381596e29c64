/**
 * Coordinates processes through a side file: who writes, what was last committed, and which
 * versions are being read. The locks are the operating system's, so the death of a process releases
 * them.
 */
package ptypes.mmap.lock;
