package ptypes.api.binding;

import java.lang.reflect.AnnotatedParameterizedType;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import ptypes.api.SchemaException;
import ptypes.api.Type;
import ptypes.api.TypeToken;
import ptypes.api.catalog.Evolution;
import ptypes.api.catalog.Synonyms;
import ptypes.api.scan.JavaStructure;
import ptypes.api.scan.TypeMapper;

/**
 * Finds the codec of the type that a program asks for by an interface, a token or a spelling, and
 * keeps the plans for the copies that it asks for.
 */
final class Requests {
  private final Bindings bindings;
  private final Map<Class<?>, String> names = new HashMap<>();

  /** By a structure's interface or a token's class. */
  private final Map<Class<?>, ObjectCodec> byClass = new ConcurrentHashMap<>();

  // Made on first use, without a lock: any two are alike.
  private @Nullable CopyOut copyOut;
  private @Nullable CopyIn copyIn;

  Requests(Bindings bindings) {
    this.bindings = bindings;
    for (Map.Entry<String, JavaStructure> structure : bindings.java.structures().entrySet()) {
      names.put(structure.getValue().type(), structure.getKey());
    }
  }

  CopyOut copyOut() {
    CopyOut known = copyOut;
    if (known == null) {
      known = new CopyOut(bindings);
      copyOut = known;
    }
    return known;
  }

  CopyIn copyIn() {
    CopyIn known = copyIn;
    if (known == null) {
      known = new CopyIn(bindings);
      copyIn = known;
    }
    return known;
  }

  ReferenceCodec structure(Class<?> type) {
    if (byClass.get(type) instanceof ReferenceCodec known) {
      return known;
    }
    String name = names.get(type);
    if (name == null) {
      throw new SchemaException(
          "%s is not among the types that this storage was opened with. Add it with Storage.builder(path).types(%s.class)"
              .formatted(type.getName(), type.getSimpleName()));
    }
    if (type.isSealed()) {
      throw new SchemaException(type.getName() + " is sealed. Create one of its subtypes");
    }
    ReferenceCodec codec = bindings.reference(name);
    byClass.put(type, codec);
    return codec;
  }

  ObjectCodec container(TypeToken<?> token) {
    ObjectCodec codec = byClass.get(token.getClass());
    if (codec == null) {
      if (!(token.getClass().getAnnotatedSuperclass()
          instanceof AnnotatedParameterizedType named)) {
        throw new SchemaException("A TypeToken needs its type: new TypeToken<PList<String>>() {}");
      }
      TypeMapper mapper = new TypeMapper(bindings.provided);
      Type asked = mapper.typeOf(named.getAnnotatedActualTypeArguments()[0], "A TypeToken");
      if (!bindings.schema().contestedNames().isEmpty()) {
        asked = new Synonyms(bindings.schema(), bindings.provided::nameOf).respell(asked);
      }
      codec = container(asked);
      byClass.put(token.getClass(), codec);
    }
    return codec;
  }

  /** Returns the codec of a container type, or of the one named type that is made so. */
  ObjectCodec container(Type asked) {
    if (bindings.catalog().currentId(asked) != 0
        && bindings.codec(asked) instanceof ContainerCodec exact) {
      return exact;
    }
    List<Type> found = new ArrayList<>();
    for (Type used : bindings.schema().usedTypes()) {
      if (bindings.isContainer(used) && Evolution.matches(bindings.schema(), used, asked)) {
        found.add(used);
      }
    }
    if (found.size() != 1) {
      throw new SchemaException(
          found.isEmpty()
              ? "Nothing in the store is declared as a container of the type " + asked
              : asked + " could be any of " + found + ". Name one in createContainer");
    }
    return (ObjectCodec) bindings.codec(found.getFirst());
  }
}
