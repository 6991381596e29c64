package ptypes.api.binding;

import java.util.List;
import org.jspecify.annotations.Nullable;
import ptypes.api.DynamicStructure;
import ptypes.api.Field;

/** A structure of any type, for a program without its interface. */
final class DynamicObject extends StoredStructure implements DynamicStructure {
  @Override
  protected StoredStructure blank(Shape unused) {
    return new DynamicObject();
  }

  @Override
  public String typeName() {
    memory.checkReadable();
    return shape.layout.type().name();
  }

  @Override
  public List<Field> fields() {
    return shape.layout.bindings.schema().fields(typeName());
  }

  @Override
  public long id() {
    memory.checkReadable();
    return serial;
  }

  @Override
  public @Nullable Object get(String field) {
    return FieldAccess.get(this, field);
  }

  @Override
  public void set(String field, @Nullable Object value) {
    FieldAccess.set(this, shape.layout.declared(field), value);
  }
}
