/** The one seam through which a store's file is read, written, grown and flushed. */
package ptypes.mmap.disk;
