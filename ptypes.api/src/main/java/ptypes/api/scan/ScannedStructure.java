package ptypes.api.scan;

import java.lang.invoke.MethodHandles;
import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import ptypes.api.Definition;
import ptypes.api.Field;
import ptypes.api.Index;
import ptypes.api.SchemaException;
import ptypes.api.Structure;
import ptypes.api.Type;
import ptypes.api.scan.JavaStructure.Accessor;

/**
 * A structure's interface whose types have been followed. Its fields are named later, when all of
 * the program has been seen. Whatever is wrong with it is added to the mistakes, and left out.
 */
final class ScannedStructure {
  final String name;
  final AccessorMethods accessors;
  final List<String> supertypes = new ArrayList<>();
  private final Class<?> type;
  private final List<SchemaException> mistakes;

  /** Of the fields that no other structure hands down. */
  private final Map<Method, Type> types = new LinkedHashMap<>();

  private final List<Method> unstorable = new ArrayList<>();

  ScannedStructure(
      String name,
      Class<?> type,
      TypeMapper mapper,
      boolean asDeclared,
      List<SchemaException> mistakes) {
    this.name = name;
    this.type = type;
    this.mistakes = mistakes;
    List<Class<?>> parents = new ArrayList<>();
    for (Class<?> parent : type.getInterfaces()) {
      if (TypeMapper.isStructure(parent)) {
        parents.add(parent);
        supertypes.add(mapper.structure(parent));
      }
    }
    for (Class<?> subtype : type.isSealed() ? type.getPermittedSubclasses() : new Class<?>[0]) {
      try {
        mapper.structure(subtype);
      } catch (SchemaException e) {
        mistakes.add(e);
      }
    }
    accessors = new AccessorMethods(type, mistakes);
    for (Method getter : asDeclared ? accessors.gettersAsDeclared() : accessors.getters()) {
      try {
        if (!isInherited(getter, parents)) {
          types.put(getter, mapper.fieldTypeOf(getter, type));
        }
      } catch (SchemaException e) {
        mistakes.add(e);
        unstorable.add(getter);
      }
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

  Definition define(FieldNames names) {
    Map<String, Field> fields = new LinkedHashMap<>();
    for (Map.Entry<Method, Type> typed : types.entrySet()) {
      String field = names.of(typed.getKey());
      fields.put(field, new Field(field, typed.getValue()));
    }
    // A stand-in, lest an index or an order that names the field be a second mistake.
    for (Method getter : unstorable) {
      fields.put(names.of(getter), new Field(names.of(getter), Type.of("long")));
    }
    return new Definition.OfStructure(name, supertypes, List.copyOf(fields.values()));
  }

  JavaStructure describe(FieldNames names, Access access) {
    List<String> fields = new ArrayList<>();
    for (Method getter : accessors.getters()) {
      fields.add(names.of(getter));
    }
    List<Accessor> methods = new ArrayList<>();
    for (Method method : accessors.all()) {
      Class<?> optionalOf = AccessorMethods.optionalOf(accessors.getterOf(method));
      methods.add(new Accessor(method, fields.indexOf(names.of(method)), optionalOf));
    }
    MethodHandles.Lookup home = null;
    try {
      home = access.toImplement(type, accessors.all());
    } catch (SchemaException e) {
      mistakes.add(e);
    }
    return new JavaStructure(type, fields, names.otherSpellings, methods, home);
  }

  void addIndexes(FieldNames names, List<Index> indexes) {
    addIndexes(type, names, indexes);
  }

  /** An interface that is no structure itself declares indexes for each one that extends it. */
  private void addIndexes(Class<?> in, FieldNames names, List<Index> indexes) {
    List<Method> methods = new ArrayList<>();
    for (Method method : in.getDeclaredMethods()) {
      if (isAnnotated(method) && !method.isSynthetic()) {
        methods.add(method);
      }
    }
    if (methods.size() > 1) {
      methods.sort(new ByName());
    }
    for (Method method : methods) {
      try {
        if (accessors.isGetter(method)) {
          indexes.addAll(IndexAnnotations.ofGetter(method, name, names.of(method)));
        } else {
          IndexAnnotations.refuseOn(method);
        }
      } catch (SchemaException e) {
        mistakes.add(e);
      }
    }
    try {
      if (isAnnotated(in)) {
        indexes.addAll(IndexAnnotations.ofInterface(in, name));
      }
    } catch (SchemaException e) {
      mistakes.add(e);
    }
    for (Class<?> parent : in.getInterfaces()) {
      if (!Structure.class.isAssignableFrom(parent)) {
        addIndexes(parent, names, indexes);
      }
    }
  }

  /** Spares a program without annotations the loading of ours. */
  static boolean isAnnotated(AnnotatedElement element) {
    return element.getDeclaredAnnotations().length > 0;
  }

  /** Reflection lists methods in any order, and a lambda would slow the opening. */
  private static final class ByName implements Comparator<Method> {
    @Override
    public int compare(Method left, Method right) {
      return left.getName().compareTo(right.getName());
    }
  }
}
