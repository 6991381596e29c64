package ptypes.api.binding;

import java.lang.reflect.RecordComponent;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import ptypes.api.Field;
import ptypes.api.Type;
import ptypes.api.codec.RecordForm;
import ptypes.api.scan.BeanNames;
import ptypes.api.scan.JavaRecord;
import ptypes.api.scan.JavaStructure;

/**
 * Pairs the components of records with stored fields, for copies in one direction. It plans all
 * that a record leads to at once, so that a mismatch shows whatever the data is.
 *
 * @param <C> what one copy carries along
 */
abstract class CopyPlans<C> {
  /** How many objects a copy passes through in a row. Five times as many can exhaust a stack. */
  static final int MAX_DEPTH = 100;

  /** A stored structure or record by name, and a record to copy it to or from. */
  record Pair(String stored, Class<?> record) {}

  /** Turns a value of one side into one of the other. */
  interface Step<C> {
    @Nullable Object apply(@Nullable Object value, C copy);
  }

  /** The same for a value that is there. */
  interface Conversion<C> {
    Object apply(Object value, C copy);
  }

  /**
   * The way between a component and its field.
   *
   * @param position the field's place among those of its type
   */
  record Link<C>(Field field, int position, Step<C> step) {}

  /** One link for each component, in their order. */
  record Plan<C>(RecordForm form, List<Link<C>> links) {}

  final Bindings bindings;
  private final Map<Pair, Plan<C>> plans = new ConcurrentHashMap<>();

  CopyPlans(Bindings bindings) {
    this.bindings = bindings;
  }

  /** Plans for one value, and adds the pairs that it needs to those that are {@code due}. */
  abstract Step<C> step(Type stored, Declared declared, Queue<Pair> due);

  final Plan<C> plan(Pair pair) {
    Plan<C> known = plans.get(pair);
    if (known != null) {
      return known;
    }
    Map<Pair, Plan<C>> made = new HashMap<>();
    Queue<Pair> due = new ArrayDeque<>(List.of(pair));
    for (Pair next = due.poll(); next != null; next = due.poll()) {
      if (!made.containsKey(next) && !plans.containsKey(next)) {
        made.put(next, newPlan(next, due));
      }
    }
    plans.putAll(made);
    return plan(pair);
  }

  private Plan<C> newPlan(Pair pair, Queue<Pair> due) {
    if (!pair.record.isRecord()) {
      throw new IllegalArgumentException(pair.record.getName() + " is not a record");
    }
    List<Field> fields = bindings.schema().fields(pair.stored);
    List<String> names = fields.stream().map(Field::name).toList();
    List<Link<C>> links = new ArrayList<>();
    for (RecordComponent component : pair.record.getRecordComponents()) {
      Declared declared =
          new Declared(
              component.getGenericType(), pair.record.getSimpleName() + "." + component.getName());
      int position = names.indexOf(fieldFor(component, pair.stored));
      if (position < 0) {
        throw declared.refusal(pair.stored + " has no such field, only " + names);
      }
      Field field = fields.get(position);
      links.add(new Link<>(field, position, step(field.type(), declared, due)));
    }
    return new Plan<>(JavaRecord.asDeclared(pair.record, bindings.java.lookup()), links);
  }

  /** Returns the stored name that a component means. The program's own names come first. */
  final String fieldFor(RecordComponent component, String stored) {
    String name = component.getName();
    String annotated = Declared.storedName(component, "");
    if (!annotated.isEmpty()) {
      return annotated;
    }
    Map<String, String> fields = new HashMap<>();
    for (Field field : bindings.schema().fields(stored)) {
      fields.putIfAbsent(loosely(field.name()), field.name());
      fields.put(field.name(), field.name());
    }
    Class<?> own = classOf(Type.of(stored));
    for (RecordComponent part :
        own.isRecord() ? own.getRecordComponents() : new RecordComponent[0]) {
      fields.put(part.getName(), Declared.storedName(part, part.getName()));
    }
    for (String ancestor : bindings.schema().ancestors(stored)) {
      JavaStructure java = bindings.java.structures().get(ancestor);
      if (java != null) {
        for (JavaStructure.Accessor accessor : java.accessors()) {
          if (accessor.isGetter()) {
            fields.putIfAbsent(
                loosely(accessor.method().getName()), java.fields().get(accessor.field()));
            fields.put(accessor.method().getName(), java.fields().get(accessor.field()));
          }
        }
      }
    }
    return fields.getOrDefault(name, name);
  }

  /** Returns a getter's property as a component would spell it: Kotlin's xPos has getXPos. */
  private static String loosely(String getter) {
    String property = BeanNames.property(getter);
    return Character.toLowerCase(property.charAt(0)) + property.substring(1);
  }

  /** Returns the class that the program sees a type's values as, boxed. */
  final Class<?> classOf(Type stored) {
    return bindings.codec(stored).javaType();
  }

  final boolean isSealed(Type stored) {
    return bindings.schema().isSealed(stored.name());
  }

  /** Returns the record or enum that a value of a sealed interface is of. */
  static Class<?> caseOf(Object value) {
    return value instanceof Enum<?> constant ? constant.getDeclaringClass() : value.getClass();
  }

  final RecordForm formOf(Type record) {
    List<Field> components = bindings.schema().fields(record.name());
    return bindings.formOf(record, components.stream().map(Field::name).toList());
  }

  /** Returns the type of the elements, or those of the keys and values, or none. */
  final List<Type> contentsOf(Type stored) {
    List<Type> parameters = bindings.schema().underlying(stored).parameters();
    Class<?> kind = parameters.size() == 1 ? Collection.class : Map.class;
    return parameters.size() <= 2 && kind.isAssignableFrom(classOf(stored))
        ? parameters
        : List.of();
  }

  /** Returns the stored name of each of an enum's values, as the program sees those. */
  final Map<Object, String> namesOf(Type enumeration, List<String> constants) {
    Class<?> own = classOf(enumeration);
    Map<Object, String> names = new HashMap<>();
    if (own.isEnum()) {
      new Declared(own, "").constants().forEach((name, constant) -> names.put(constant, name));
    } else {
      constants.forEach(name -> names.put(name, name));
    }
    return names;
  }

  /** Returns the type that a box is stored as, which tells what it widens to. */
  static Type numberType(Declared declared) {
    Class<?> box = declared.boxed();
    return Type.of(box.getPackageName().equals("java.lang") ? box.getSimpleName() : "Object");
  }

  static IllegalArgumentException mismatch(Type stored, Declared declared, String advice) {
    return declared.refusal(
        "it is " + declared + " there, and " + stored + " in the store" + advice);
  }
}
