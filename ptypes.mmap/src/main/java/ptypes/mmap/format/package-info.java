/** The bytes of a store's file below the address space, as {@code docs/format.md} lays them out. */
package ptypes.mmap.format;
