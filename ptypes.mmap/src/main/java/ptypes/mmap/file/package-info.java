/** A store's file as pages: its mappings, its length, and which pages the disk has room for. */
package ptypes.mmap.file;
