/** The memory behind a {@code MappedFile}, and the views of it. */
package ptypes.mmap.region;
