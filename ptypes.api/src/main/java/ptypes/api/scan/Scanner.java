package ptypes.api.scan;

import java.lang.invoke.MethodHandles;
import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.AnnotatedParameterizedType;
import java.lang.reflect.AnnotatedType;
import java.lang.reflect.Method;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.RecordComponent;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import ptypes.api.Definition;
import ptypes.api.DynamicStructure;
import ptypes.api.Field;
import ptypes.api.OrderedBy;
import ptypes.api.RenamedFrom;
import ptypes.api.SchemaException;
import ptypes.api.StoredName;
import ptypes.api.Structure;
import ptypes.api.Type;
import ptypes.api.catalog.Builtins;
import ptypes.api.catalog.Definitions;
import ptypes.api.catalog.Rename;
import ptypes.api.provider.ProvidedTypes;
import ptypes.api.scan.JavaStructure.Accessor;
import ptypes.api.scan.JavaTypes.JavaEnum;

/** Follows a root interface to every type that it mentions. For one use. */
public final class Scanner {
  private final ProvidedTypes provided;
  private final Access access;
  private final boolean asDeclared;
  private final Map<String, Class<?>> classes = new HashMap<>();
  private final Map<String, Class<?>> providedInUse = new HashMap<>();
  private final List<Class<?>> pending = new ArrayList<>();
  private final List<Definition> definitions = new ArrayList<>();
  private final List<Rename> renames = new ArrayList<>();
  private final Map<String, JavaStructure> structures = new LinkedHashMap<>();
  private final Map<String, JavaRecord> records = new HashMap<>();
  private final Map<String, JavaEnum> enums = new HashMap<>();

  /**
   * Prepares a scan.
   *
   * @param asDeclared whether to list fields in the source's order, which takes longer
   */
  public Scanner(
      ProvidedTypes provided, MethodHandles.@Nullable Lookup lookup, boolean asDeclared) {
    this.provided = provided;
    this.access = new Access(lookup);
    this.asDeclared = asDeclared;
  }

  public JavaTypes scan(Class<?> root, List<Class<?>> others) {
    String rootName = structure(root);
    for (Class<?> other : others) {
      structure(other);
    }
    for (int i = 0; i < pending.size(); i++) {
      define(pending.get(i));
    }
    for (Map.Entry<String, Class<?>> used : providedInUse.entrySet()) {
      Class<?> own = classes.get(used.getKey());
      if (own != null) {
        throw clash(used.getKey(), used.getValue(), own);
      }
    }
    return new JavaTypes(
        new Definitions(rootName, definitions), renames, structures, records, enums);
  }

  private static boolean isStructure(Class<?> type) {
    return Structure.class.isAssignableFrom(type) && type != Structure.class;
  }

  private String structure(Class<?> type) {
    String reason = null;
    if (!type.isInterface() || !isStructure(type)) {
      reason = "it is not an interface that extends Structure";
    } else if (DynamicStructure.class.isAssignableFrom(type)) {
      reason = "a DynamicStructure has no fields of its own. Use Storage.open(path)";
    } else if (type.getTypeParameters().length > 0) {
      reason = "it has type parameters";
    }
    if (reason != null) {
      throw new SchemaException(type.getName() + " cannot be a structure: " + reason);
    }
    return enlist(type);
  }

  private String enlist(Class<?> type) {
    String name = storedName(type, type.getSimpleName());
    Class<?> known = classes.putIfAbsent(name, type);
    if (known == null) {
      pending.add(type);
      noteRenames(type, "", name);
    } else if (known != type) {
      throw clash(name, known, type);
    }
    return name;
  }

  private static SchemaException clash(String name, Class<?> one, Class<?> other) {
    return new SchemaException(
        "Both %s and %s would be stored as %s. Give one another name with @StoredName"
            .formatted(one.getName(), other.getName(), name));
  }

  private static String storedName(AnnotatedElement element, String ownName) {
    StoredName annotation = element.getDeclaredAnnotation(StoredName.class);
    return annotation == null ? ownName : annotation.value();
  }

  private void noteRenames(AnnotatedElement element, String owner, String name) {
    RenamedFrom annotation = element.getDeclaredAnnotation(RenamedFrom.class);
    for (String old : annotation == null ? new String[0] : annotation.value()) {
      renames.add(new Rename(owner, old, name));
    }
  }

  private void define(Class<?> type) {
    String name = storedName(type, type.getSimpleName());
    try {
      if (type.isEnum()) {
        defineEnum(name, type);
      } else if (type.isRecord()) {
        defineRecord(name, type);
      } else {
        defineStructure(name, type);
      }
    } catch (NoClassDefFoundError | TypeNotPresentException e) {
      String missing = String.valueOf(e.getMessage()).replace('/', '.');
      String way =
          missing.contains("ptypes.collections") ? ProvidedTypes.ADD_COLLECTIONS : "Add its module";
      throw new SchemaException(type.getName() + " needs a class: " + missing + ". " + way, e);
    }
  }

  private void defineStructure(String name, Class<?> type) {
    List<Class<?>> parents = new ArrayList<>();
    List<String> supertypes = new ArrayList<>();
    for (Class<?> parent : type.getInterfaces()) {
      if (isStructure(parent)) {
        parents.add(parent);
        supertypes.add(structure(parent));
      }
    }
    for (Class<?> subtype : type.isSealed() ? type.getPermittedSubclasses() : new Class<?>[0]) {
      structure(subtype);
    }
    AccessorMethods accessors = new AccessorMethods(type);
    List<Field> fields = new ArrayList<>();
    for (Method getter : asDeclared ? accessors.gettersAsDeclared() : accessors.getters()) {
      if (!isInherited(getter, parents)) {
        String field = fieldName(type, getter.getName());
        noteRenames(getter, name, field);
        fields.add(new Field(field, typeOf(getter, type)));
      }
    }
    definitions.add(new Definition.OfStructure(name, supertypes, fields));
    structures.put(name, describe(type, accessors));
  }

  private static boolean isInherited(Method getter, List<Class<?>> parents) {
    for (Class<?> parent : parents) {
      if (getter.getDeclaringClass().isAssignableFrom(parent)) {
        return true;
      }
    }
    return false;
  }

  /** A getter that overrides another keeps that one's stored name. */
  private static String fieldName(Class<?> type, String getter) {
    for (Method method : type.getDeclaredMethods()) {
      if (method.getName().equals(getter) && method.isAnnotationPresent(StoredName.class)) {
        return storedName(method, getter);
      }
    }
    for (Class<?> parent : type.getInterfaces()) {
      String inherited = fieldName(parent, getter);
      if (!inherited.equals(getter)) {
        return inherited;
      }
    }
    return getter;
  }

  private JavaStructure describe(Class<?> type, AccessorMethods accessors) {
    List<String> fields = new ArrayList<>();
    Map<String, Integer> indexes = new HashMap<>();
    for (Method getter : accessors.getters()) {
      indexes.put(getter.getName(), fields.size());
      fields.add(fieldName(type, getter.getName()));
    }
    List<Accessor> methods = new ArrayList<>();
    boolean allPublic = Access.isPublic(type);
    for (Method method : accessors.all()) {
      methods.add(new Accessor(method, indexes.getOrDefault(method.getName(), -1)));
      Class<?> result = method.getReturnType();
      allPublic &= result.isInterface() || Access.isPublic(result);
    }
    return new JavaStructure(type, fields, methods, allPublic ? null : access.inside(type));
  }

  private void defineRecord(String name, Class<?> type) {
    List<Field> components = new ArrayList<>();
    List<String> names = new ArrayList<>();
    for (RecordComponent component : type.getRecordComponents()) {
      String field = storedName(component, component.getName());
      noteRenames(component, name, field);
      names.add(field);
      components.add(new Field(field, typeOf(component.getAccessor(), type)));
    }
    definitions.add(new Definition.OfRecord(name, components));
    records.put(name, new JavaRecord(type, names, access.toMembers(type)));
  }

  private void defineEnum(String name, Class<?> type) {
    List<String> names = new ArrayList<>();
    Map<String, Object> constants = new HashMap<>();
    for (Object constant : type.getEnumConstants()) {
      String own = ((Enum<?>) constant).name();
      AnnotatedElement declaration;
      try {
        declaration = type.getDeclaredField(own);
      } catch (NoSuchFieldException e) {
        throw new SchemaException(type.getName() + " has no field for its constant " + own, e);
      }
      names.add(storedName(declaration, own));
      noteRenames(declaration, name, names.getLast());
      constants.put(names.getLast(), constant);
    }
    definitions.add(new Definition.OfEnum(name, names));
    enums.put(name, new JavaEnum(type, constants));
  }

  private Type typeOf(Method getter, Class<?> owner) {
    Class<?> erased = getter.getReturnType();
    // Most fields are of these types, and reading annotated types is slow in a new JVM.
    if (Builtins.contains(erased) && getter.getGenericReturnType() instanceof Class<?>) {
      return Type.of(erased.getSimpleName());
    }
    return typeOf(getter.getAnnotatedReturnType(), owner.getName() + "." + getter.getName() + "()");
  }

  /** Returns the stored type of a use of a Java type. */
  public Type typeOf(AnnotatedType use, String where) {
    java.lang.reflect.Type generic = use.getType();
    java.lang.reflect.Type erased =
        generic instanceof ParameterizedType parameterized ? parameterized.getRawType() : generic;
    if (!(erased instanceof Class<?> type)) {
      throw unstorable(where, generic, "Name an exact type, with no wildcard or type variable");
    }
    List<Type> parameters = new ArrayList<>();
    String name = provided.nameOf(type);
    if (name == null || Builtins.contains(type)) {
      name = nameOfOwn(type, where);
    } else {
      providedInUse.put(name, type);
      if (use instanceof AnnotatedParameterizedType parameterized) {
        for (AnnotatedType argument : parameterized.getAnnotatedActualTypeArguments()) {
          parameters.add(typeOf(argument, where));
        }
      }
    }
    if (parameters.size() != type.getTypeParameters().length) {
      String way = type.isRecord() ? "A record cannot be generic" : "Give its type parameters";
      throw unstorable(where, generic, way);
    }
    Type stored = Type.of(name, parameters.toArray(new Type[0]));
    OrderedBy order = use.getDeclaredAnnotation(OrderedBy.class);
    return order == null ? stored : stored.orderedBy(order.value());
  }

  private String nameOfOwn(Class<?> type, String where) {
    if (Builtins.contains(type)) {
      return type.getSimpleName();
    } else if (isStructure(type)) {
      return structure(type);
    } else if (type.isEnum() || type.isRecord()) {
      return enlist(type);
    }
    boolean collection =
        Collection.class.isAssignableFrom(type) || Map.class.isAssignableFrom(type);
    if (collection && provided.nameOf(List.class) == null) {
      throw unstorable(where, type, ProvidedTypes.ADD_COLLECTIONS);
    }
    throw unstorable(
        where,
        type,
        collection || type.isArray()
            ? "Declare it as a List, Set or Map, or as a type of ptypes.collections"
            : "Use a built-in type, a structure, a record, an enum or a collection, or add a"
                + " provider for it");
  }

  private SchemaException unstorable(String where, java.lang.reflect.Type type, String way) {
    return provided.withFailures(where + " cannot be stored as " + type.getTypeName() + ". " + way);
  }
}
