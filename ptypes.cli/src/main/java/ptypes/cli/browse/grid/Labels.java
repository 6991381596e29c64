package ptypes.cli.browse.grid;

import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import ptypes.api.DynamicStructure;
import ptypes.api.Field;
import ptypes.cli.value.Types;

/** Finds the words by which a person would know an object. */
public final class Labels {
  private static final List<String> NAMING_FIELDS = List.of("name", "title", "label");

  private Labels() {}

  /** Returns the object's name or title, else its first text, else its type and id. */
  public static String of(DynamicStructure object, Types types) {
    String first = null;
    for (Field field : types.fields(object.typeName())) {
      boolean names = NAMING_FIELDS.contains(field.name().toLowerCase(Locale.ROOT));
      String text = names || first == null ? textOf(object, field) : null;
      if (text != null && names) {
        return text;
      }
      first = first == null ? text : first;
    }
    return first != null ? first : object.typeName() + " " + numberOf(object, types);
  }

  /** A person who looks for order 17 means its field, and not the id that the store gave it. */
  private static String numberOf(DynamicStructure object, Types types) {
    for (Field field : types.fields(object.typeName())) {
      if (field.name().equalsIgnoreCase("id") && field.type().isPrimitive()) {
        return String.valueOf(object.get(field.name()));
      }
    }
    return "#" + object.id();
  }

  private static @Nullable String textOf(DynamicStructure object, Field field) {
    return field.type().name().equals("String")
            && object.get(field.name()) instanceof String text
            && !text.isBlank()
        ? text
        : null;
  }
}
