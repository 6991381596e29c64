package ptypes.api;

/**
 * Marks an interface whose instances live in a store.
 *
 * <p>Each field is a getter, {@code int age()} or {@code getAge()}, with an optional setter, {@code
 * void age(int age)} or {@code setAge}, which may also return its object. A getter may return an
 * {@link java.util.Optional} in place of null. Default and static methods are free to do anything;
 * they are never stored.
 *
 * <p>A primitive field starts at zero, a collection starts empty and is never null, and any other
 * field starts as null. Structures and collections are held by reference, everything else by value.
 *
 * <p>Two structures are equal when they are the same stored object. Once its transaction has ended,
 * every accessor of a structure throws {@link IllegalStateException}; keep a {@link Ref} or a
 * {@linkplain Structures#copy(Structure, Class) copy} instead. {@code toString} gives the type, the
 * id and, until then, the beginning of each field.
 */
public interface Structure {}
