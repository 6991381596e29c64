package ptypes.api;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Repeatable;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Declares an index, as {@link Indexed} does, in which no two rows of one table have the same
 * values. Rows with a null among them are exempt.
 */
@Documented
@Retention(RetentionPolicy.RUNTIME)
@Target({ElementType.METHOD, ElementType.TYPE})
@Repeatable(Unique.Several.class)
public @interface Unique {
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
    Unique[] value();
  }
}
