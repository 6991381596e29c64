package ptypes.api;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Repeatable;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Has every table of a structure keep an index, for queries to use: of one field if it stands on a
 * getter, or of several, as in {@code @Indexed({"customer", "placed"}) interface Order}. Any field
 * but a collection can be indexed, and so can null.
 *
 * <p>The index is built when the store is opened, and is the file's from then on: every program
 * keeps it right, and only {@link Migration#dropIndex} removes it.
 */
@Documented
@Retention(RetentionPolicy.RUNTIME)
@Target({ElementType.METHOD, ElementType.TYPE})
@Repeatable(Indexed.Several.class)
public @interface Indexed {
  /** On an interface, the stored names of the fields, most significant first. On a getter, none. */
  String[] value() default {};

  /** If the first field is a reference, what happens when the row that it leads to is removed. */
  OnDelete onDelete() default OnDelete.REFUSE;

  /** What the compiler makes of a repeated annotation. */
  @Documented
  @Retention(RetentionPolicy.RUNTIME)
  @Target(ElementType.TYPE)
  @interface Several {
    /** The annotations. */
    Indexed[] value();
  }
}
