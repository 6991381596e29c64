package ptypes.api;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Says that a type, getter, record component or enum constant used to have another name. A store
 * that knows it by that name is changed to the new one when it is opened, and keeps the data.
 */
@Documented
@Retention(RetentionPolicy.RUNTIME)
@Target({ElementType.TYPE, ElementType.METHOD, ElementType.RECORD_COMPONENT, ElementType.FIELD})
public @interface RenamedFrom {
  /** The stored names that it has had, newest first. */
  String[] value();
}
