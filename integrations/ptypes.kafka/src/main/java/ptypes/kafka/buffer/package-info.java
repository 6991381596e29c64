/** Entries as bytes, cursors over them, and the heap buffer in which writes gather. */
package ptypes.kafka.buffer;
