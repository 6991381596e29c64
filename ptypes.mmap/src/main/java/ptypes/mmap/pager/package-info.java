/**
 * Turns a file into versions of an address space, through a copy-on-write page table.
 *
 * <p>A {@link ptypes.mmap.pager.Snapshot} is one commit, a {@link ptypes.mmap.pager.Draft} makes
 * the next, and the {@link ptypes.mmap.pager.Pager} puts its pages in the file.
 */
package ptypes.mmap.pager;
