/**
 * Collections that live in a store. Declare a field with one of these interfaces; it starts empty.
 *
 * <p>They keep the {@code java.util} contracts, with these rules in common:
 *
 * <ul>
 *   <li>They hold no nulls. Storing one throws {@link NullPointerException}; looking for null, or
 *       for an object of another type, finds nothing.
 *   <li>Byte arrays are copied in and out, and are equal when their contents are. Records are equal
 *       when their components are, and structures when they are the same stored object. Every
 *       method of every view goes by these rules, not by the elements' own {@code equals}.
 *   <li>A plain Java collection that is stored in a field or in another collection is copied. A
 *       stored one is shared.
 *   <li>A collection, its views and its iterators belong to the thread of their transaction, and
 *       throw {@link IllegalStateException} once that has ended. So does every method that could
 *       change them in a read transaction.
 *   <li>A call with a wrong argument changes nothing. One that an {@link Error} cuts short leaves
 *       its transaction unable to commit.
 *   <li>Streams run on the calling thread, and cannot be made parallel.
 *   <li>Iterators throw {@link java.util.ConcurrentModificationException} once an element has been
 *       added or removed by other means, through whichever reference to the collection.
 * </ul>
 *
 * <p>The store alone implements these interfaces, and later releases may add methods to them.
 */
package ptypes.collections;
