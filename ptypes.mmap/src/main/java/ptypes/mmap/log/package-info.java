/**
 * Turns prepared pages into commits, in an order of writes and flushes that any crash can follow.
 */
package ptypes.mmap.log;
