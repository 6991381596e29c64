/**
 * Streams that stay on the calling thread. A source that never splits is not enough for that: after
 * a stage such as {@code sorted()}, a parallel stream splits the buffer that the stage has filled.
 * So each stage wraps a sequential one and ignores {@code parallel()}.
 */
package ptypes.api.stream;
