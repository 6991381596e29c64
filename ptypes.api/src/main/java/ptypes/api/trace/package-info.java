/**
 * Everything that follows references from the root: collection, checking, accounting and
 * compaction. None of it recurses over data, and its tables lie outside the Java heap.
 */
package ptypes.api.trace;
