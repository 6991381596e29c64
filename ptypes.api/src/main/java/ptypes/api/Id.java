package ptypes.api;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Numbers the rows of a table, as in {@code @Id long id()}. A row whose field is zero when it is
 * added gets one more than the greatest number that the table has ever had, so none is given twice.
 * A row that brings a number keeps it. The field is {@link Unique}, and cannot change while its row
 * is in the table.
 */
@Documented
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.METHOD)
public @interface Id {}
