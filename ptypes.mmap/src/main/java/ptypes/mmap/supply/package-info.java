/** Decides which pages of the file a commit may use, and when the file grows. */
package ptypes.mmap.supply;
