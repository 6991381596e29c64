package ptypes.collections.sorted;

import java.util.List;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.SortedMap;
import java.util.SortedSet;
import ptypes.api.spi.Codec;
import ptypes.api.spi.ContainerFormat;
import ptypes.api.spi.ContainerType;
import ptypes.api.spi.OrderField;
import ptypes.collections.PSortedSet;
import ptypes.collections.SortedDict;
import ptypes.collections.SortedList;

/** The container types that are one tree. */
public final class SortedType implements ContainerType {
  /** The type of {@link SortedDict}. */
  public static final SortedType DICT =
      new SortedType("SortedDict", SortedDict.class, NavigableMap.class, SortedMap.class);

  /** The type of {@link PSortedSet}. */
  public static final SortedType SET =
      new SortedType("PSortedSet", PSortedSet.class, NavigableSet.class, SortedSet.class);

  /** The type of {@link SortedList}. */
  public static final SortedType LIST = new SortedType("SortedList", SortedList.class);

  private final String name;
  private final Class<?> javaType;
  private final List<Class<?>> standsFor;

  private SortedType(String name, Class<?> javaType, Class<?>... standsFor) {
    this.name = name;
    this.javaType = javaType;
    this.standsFor = List.of(standsFor);
  }

  @Override
  public String name() {
    return name;
  }

  @Override
  public Class<?> javaType() {
    return javaType;
  }

  @Override
  public List<Class<?>> standsFor() {
    return standsFor;
  }

  @Override
  public ContainerFormat format(List<Codec<Object>> parameters) {
    Codec<Object> keys = parameters.getFirst();
    if (!keys.isOrdered()) {
      String advice = this == LIST ? "; name a field of it with @OrderedBy" : "";
      throw new IllegalArgumentException(keys.type() + " has no order" + advice);
    }
    if (this == DICT) {
      return new SortedDictFormat(keys, parameters.get(1));
    } else if (this == SET) {
      return new SortedSetFormat(keys);
    }
    return new SortedListFormat(keys);
  }

  @Override
  public ContainerFormat format(List<Codec<Object>> parameters, OrderField field) {
    if (this != LIST) {
      throw new IllegalArgumentException("only a SortedList can be ordered by a field");
    }
    if (!field.codec().isOrdered()) {
      throw new IllegalArgumentException(
          "the field " + field.name() + " is a " + field.codec().type() + ", which has no order");
    }
    return new SortedListFormat(parameters.getFirst(), field);
  }
}
