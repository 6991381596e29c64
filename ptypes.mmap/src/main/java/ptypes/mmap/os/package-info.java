/** Calls into the operating system that the pager and {@code MappedFile} share. */
package ptypes.mmap.os;
