/** Finds bytes in memory, in linear time and eight positions at a step. */
package ptypes.mmap.search;
