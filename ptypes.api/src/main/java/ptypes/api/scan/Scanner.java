package ptypes.api.scan;

import static ptypes.api.scan.TypeMapper.storedName;

import java.lang.invoke.MethodHandles;
import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.Method;
import java.lang.reflect.RecordComponent;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import ptypes.api.Definition;
import ptypes.api.Field;
import ptypes.api.Index;
import ptypes.api.RenamedFrom;
import ptypes.api.SchemaException;
import ptypes.api.Structure;
import ptypes.api.catalog.Definitions;
import ptypes.api.catalog.Indexes;
import ptypes.api.catalog.Rename;
import ptypes.api.provider.ProvidedTypes;
import ptypes.api.scan.JavaStructure.Accessor;
import ptypes.api.scan.JavaTypes.JavaEnum;

/** Follows a root interface to every type that it mentions. For one use. */
public final class Scanner {
  private final TypeMapper mapper;
  private final Access access;
  private final boolean asDeclared;
  private final List<Definition> definitions = new ArrayList<>();
  private final List<Rename> renames = new ArrayList<>();
  private final List<Index> indexes = new ArrayList<>();
  private final Map<String, JavaStructure> structures = new LinkedHashMap<>();
  private final Map<String, JavaRecord> records = new HashMap<>();
  private final Map<String, JavaEnum> enums = new HashMap<>();
  private final Map<String, Class<?>> sealed = new HashMap<>();

  /**
   * Prepares a scan.
   *
   * @param asDeclared whether to list fields in the source's order, which takes longer
   */
  public Scanner(
      ProvidedTypes provided, MethodHandles.@Nullable Lookup lookup, boolean asDeclared) {
    this.mapper = new TypeMapper(provided);
    this.access = new Access(lookup);
    this.asDeclared = asDeclared;
  }

  public JavaTypes scan(Class<?> root, List<Class<?>> others) {
    String rootName = mapper.structure(root);
    if (root.isSealed()) {
      throw new SchemaException(root.getName() + " is sealed, so it cannot be created as the root");
    }
    for (Class<?> other : others) {
      mapper.structure(other);
    }
    for (Class<?> type = mapper.nextMet(); type != null; type = mapper.nextMet()) {
      define(type);
    }
    return new JavaTypes(
        new Definitions(rootName, definitions, sealed.keySet(), Indexes.of(indexes)),
        renames,
        structures,
        records,
        enums,
        sealed);
  }

  private void noteRenames(AnnotatedElement element, String owner, String name) {
    RenamedFrom annotation = element.getDeclaredAnnotation(RenamedFrom.class);
    for (String old : annotation == null ? new String[0] : annotation.value()) {
      renames.add(new Rename(owner, old, name));
    }
  }

  private void define(Class<?> type) {
    String name = storedName(type, type.getSimpleName());
    noteRenames(type, "", name);
    try {
      if (type.isEnum()) {
        defineEnum(name, type);
      } else if (type.isRecord()) {
        defineRecord(name, type);
      } else if (TypeMapper.isSealedValue(type)) {
        defineSealed(name, type);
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
      if (TypeMapper.isStructure(parent)) {
        parents.add(parent);
        supertypes.add(mapper.structure(parent));
      }
    }
    for (Class<?> subtype : type.isSealed() ? type.getPermittedSubclasses() : new Class<?>[0]) {
      mapper.structure(subtype);
    }
    AccessorMethods accessors = new AccessorMethods(type);
    List<Field> fields = new ArrayList<>();
    for (Method getter : asDeclared ? accessors.gettersAsDeclared() : accessors.getters()) {
      if (!isInherited(getter, parents)) {
        fields.add(new Field(accessors.fieldOf(getter), mapper.typeOf(getter, type)));
      }
    }
    // Inherited ones too: the file may know the field here and not yet in the supertype.
    for (Method accessor : accessors.all()) {
      noteRenames(accessor, name, accessors.fieldOf(accessor));
    }
    definitions.add(new Definition.OfStructure(name, supertypes, fields));
    structures.put(name, describe(type, accessors));
    noteIndexes(type, name, accessors);
  }

  /** An interface that is no structure itself declares indexes for each one that extends it. */
  private void noteIndexes(Class<?> type, String structure, AccessorMethods accessors) {
    List<Method> methods = new ArrayList<>();
    for (Method method : type.getDeclaredMethods()) {
      if (isAnnotated(method) && !method.isSynthetic()) {
        methods.add(method);
      }
    }
    if (methods.size() > 1) {
      methods.sort(new ByName());
    }
    for (Method method : methods) {
      if (accessors.isGetter(method)) {
        indexes.addAll(IndexAnnotations.ofGetter(method, structure, accessors.fieldOf(method)));
      } else {
        IndexAnnotations.refuseOn(method);
      }
    }
    if (isAnnotated(type)) {
      indexes.addAll(IndexAnnotations.ofInterface(type, structure));
    }
    for (Class<?> parent : type.getInterfaces()) {
      if (!Structure.class.isAssignableFrom(parent)) {
        noteIndexes(parent, structure, accessors);
      }
    }
  }

  /** Spares a program without annotations the loading of ours. */
  private static boolean isAnnotated(AnnotatedElement element) {
    return element.getDeclaredAnnotations().length > 0;
  }

  /** Reflection lists methods in any order, and a lambda would slow the opening. */
  private static final class ByName implements Comparator<Method> {
    @Override
    public int compare(Method left, Method right) {
      return left.getName().compareTo(right.getName());
    }
  }

  private static boolean isInherited(Method getter, List<Class<?>> parents) {
    for (Class<?> parent : parents) {
      if (getter.getDeclaringClass().isAssignableFrom(parent)) {
        return true;
      }
    }
    return false;
  }

  private JavaStructure describe(Class<?> type, AccessorMethods accessors) {
    List<String> fields = new ArrayList<>();
    for (Method getter : accessors.getters()) {
      fields.add(accessors.fieldOf(getter));
    }
    List<Accessor> methods = new ArrayList<>();
    for (Method method : accessors.all()) {
      methods.add(new Accessor(method, fields.indexOf(accessors.fieldOf(method))));
    }
    return new JavaStructure(type, fields, methods, access.toImplement(type, accessors.all()));
  }

  private static void refuseIndexes(AnnotatedElement element) {
    if (isAnnotated(element)) {
      IndexAnnotations.refuseOn(element);
    }
  }

  private void defineRecord(String name, Class<?> type) {
    refuseIndexes(type);
    List<Field> components = new ArrayList<>();
    List<String> names = new ArrayList<>();
    for (RecordComponent component : type.getRecordComponents()) {
      refuseIndexes(component.getAccessor());
      String field = storedName(component, component.getName());
      noteRenames(component, name, field);
      names.add(field);
      components.add(new Field(field, mapper.typeOf(component.getAccessor(), type)));
    }
    definitions.add(new Definition.OfRecord(name, components));
    records.put(name, new JavaRecord(type, names, access.toMembers(type)));
  }

  private void defineSealed(String name, Class<?> type) {
    refuseIndexes(type);
    definitions.add(Definitions.sealed(name, mapper.casesOf(type)));
    sealed.put(name, type);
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
}
