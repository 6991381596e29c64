package ptypes.api;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Orders a container by a field of its elements, as in {@code @OrderedBy("age") SortedList<Agent>
 * byAge()}.
 */
@Documented
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.TYPE_USE)
public @interface OrderedBy {
  /** The stored name of a field of the container's first type parameter. */
  String value();
}
