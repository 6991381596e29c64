package ptypes.api.scan;

import static ptypes.api.scan.TypeMapper.storedName;

import java.lang.invoke.MethodHandles;
import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.Method;
import java.lang.reflect.RecordComponent;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import ptypes.api.Definition;
import ptypes.api.Field;
import ptypes.api.Index;
import ptypes.api.RenamedFrom;
import ptypes.api.SchemaException;
import ptypes.api.Type;
import ptypes.api.catalog.Definitions;
import ptypes.api.catalog.Indexes;
import ptypes.api.catalog.Mistakes;
import ptypes.api.catalog.Rename;
import ptypes.api.provider.ProvidedTypes;
import ptypes.api.scan.JavaTypes.JavaEnum;

/**
 * Follows a root interface to every type that it mentions. It goes on past a mistake, without the
 * part that has it, so that all can be reported at once. For one use.
 */
public final class Scanner {
  private final TypeMapper mapper;
  private final Access access;
  private final boolean asDeclared;
  private final MethodHandles.@Nullable Lookup lookup;
  private final List<SchemaException> mistakes = new ArrayList<>();

  /** The stored names of all types, in the order met. */
  private final List<String> met = new ArrayList<>();

  private final Map<String, Definition> definitions = new HashMap<>();
  private final List<ScannedStructure> scanned = new ArrayList<>();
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
    this.lookup = lookup;
    this.asDeclared = asDeclared;
  }

  /**
   * Returns the types, which are of use only if there are no {@link #mistakes()}.
   *
   * @throws SchemaException with all mistakes so far, if they leave no schema to go on with
   */
  public JavaTypes scan(Class<?> root, List<Class<?>> others) {
    String rootName = mapper.structure(root);
    if (root.isSealed()) {
      mistakes.add(
          new SchemaException(root.getName() + " is sealed, so it cannot be created as the root"));
    }
    for (Class<?> other : others) {
      try {
        mapper.structure(other);
      } catch (SchemaException e) {
        mistakes.add(e);
      }
    }
    for (Class<?> type = mapper.nextMet(); type != null; type = mapper.nextMet()) {
      try {
        define(type);
      } catch (SchemaException e) {
        mistakes.add(e);
      }
    }
    defineStructures();
    return new JavaTypes(schema(rootName), renames, structures, records, enums, sealed, lookup);
  }

  public List<SchemaException> mistakes() {
    return mistakes;
  }

  private Definitions schema(String rootName) {
    List<Definition> all = new ArrayList<>();
    for (String name : met) {
      Definition definition = definitions.get(name);
      if (definition == null) {
        throw Mistakes.join(mistakes); // Its absence would look like more of them.
      }
      all.add(definition);
    }
    try {
      return schema(rootName, all, indexes);
    } catch (SchemaException e) {
      return withSoundIndexes(rootName, all);
    }
  }

  private Definitions schema(String rootName, List<Definition> all, List<Index> kept) {
    return new Definitions(rootName, all, sealed.keySet(), Indexes.of(kept));
  }

  /** Tries the indexes one by one, to find all that are wrong. */
  private Definitions withSoundIndexes(String rootName, List<Definition> all) {
    Definitions schema;
    try {
      schema = schema(rootName, all, List.of());
    } catch (SchemaException e) {
      mistakes.add(e);
      throw Mistakes.join(mistakes);
    }
    List<Index> sound = new ArrayList<>();
    for (Index index : indexes) {
      try {
        sound.add(index);
        schema = schema(rootName, all, sound);
      } catch (SchemaException e) {
        mistakes.add(e);
        sound.removeLast();
      }
    }
    return schema;
  }

  private void defineStructures() {
    boolean asBeans = false;
    for (ScannedStructure structure : scanned) {
      asBeans |= structure.accessors.hasBeanSetter();
    }
    Map<String, FieldNames> named = new HashMap<>();
    for (ScannedStructure structure : scanned) {
      FieldNames names = new FieldNames(structure.accessors, asBeans, mistakes);
      named.put(structure.name, names);
      // Inherited ones too: the file may know the field here and not yet in the supertype.
      for (Method accessor : structure.accessors.all()) {
        noteRenames(accessor, structure.name, names.of(accessor));
      }
      definitions.put(structure.name, structure.define(names));
      structures.put(structure.name, structure.describe(names, access));
      structure.addIndexes(names, indexes);
    }
    for (ScannedStructure structure : asBeans ? scanned : List.<ScannedStructure>of()) {
      for (String supertype : structure.supertypes) {
        FieldNames inherited = named.get(supertype);
        if (inherited != null) {
          Objects.requireNonNull(named.get(structure.name)).requireSameAs(inherited);
        }
      }
    }
  }

  private void noteRenames(AnnotatedElement element, String owner, String name) {
    RenamedFrom annotation = element.getDeclaredAnnotation(RenamedFrom.class);
    for (String old : annotation == null ? new String[0] : annotation.value()) {
      renames.add(new Rename(owner, old, name));
    }
  }

  private void define(Class<?> type) {
    String name = storedName(type, type.getSimpleName());
    met.add(name);
    noteRenames(type, "", name);
    try {
      if (type.isEnum()) {
        defineEnum(name, type);
      } else if (type.isRecord()) {
        defineRecord(name, type);
      } else if (TypeMapper.isSealedValue(type)) {
        defineSealed(name, type);
      } else {
        scanned.add(new ScannedStructure(name, type, mapper, asDeclared, mistakes));
      }
    } catch (NoClassDefFoundError | TypeNotPresentException e) {
      String missing = String.valueOf(e.getMessage()).replace('/', '.');
      String way =
          missing.contains("ptypes.collections") ? ProvidedTypes.ADD_COLLECTIONS : "Add its module";
      throw new SchemaException(type.getName() + " needs a class: " + missing + ". " + way, e);
    }
  }

  private static void refuseIndexes(AnnotatedElement element) {
    if (ScannedStructure.isAnnotated(element)) {
      IndexAnnotations.refuseOn(element);
    }
  }

  private void defineRecord(String name, Class<?> type) {
    refuseIndexes(type);
    List<Field> components = new ArrayList<>();
    List<String> names = new ArrayList<>();
    for (RecordComponent component : type.getRecordComponents()) {
      String field = storedName(component, component.getName());
      noteRenames(component, name, field);
      names.add(field);
      try {
        refuseIndexes(component.getAccessor());
        components.add(new Field(field, mapper.typeOf(component.getAccessor(), type)));
      } catch (SchemaException e) {
        mistakes.add(e);
        components.add(new Field(field, Type.of("long"))); // A stand-in, to go on with.
      }
    }
    definitions.put(name, new Definition.OfRecord(name, components));
    records.put(name, new JavaRecord(type, names, access.toMembers(type)));
  }

  private void defineSealed(String name, Class<?> type) {
    refuseIndexes(type);
    definitions.put(name, Definitions.sealed(name, mapper.casesOf(type)));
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
    definitions.put(name, new Definition.OfEnum(name, names));
    enums.put(name, new JavaEnum(type, constants));
  }
}
