package ptypes.api.engine;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import ptypes.api.Definition;
import ptypes.api.Field;
import ptypes.api.Index;
import ptypes.api.Schema;
import ptypes.api.binding.Bindings;
import ptypes.api.binding.Serials;
import ptypes.api.catalog.Builtins;
import ptypes.api.catalog.Catalog;
import ptypes.api.catalog.Definitions;
import ptypes.api.catalog.Indexes;
import ptypes.api.catalog.Resolver;
import ptypes.api.provider.Lookups;
import ptypes.api.provider.ProvidedTypes;
import ptypes.api.scan.JavaTypes;

/** Checks definitions against the providers in reach as early as it can. */
public final class SchemaBuilder implements Schema.Builder {
  private final ProvidedTypes provided = Lookups.types(null, List.of());
  private final Map<String, Definition> definitions = new LinkedHashMap<>();
  private final Set<String> sealed = new HashSet<>();
  private final List<Index> indexes = new ArrayList<>();

  @Override
  public Schema.Builder define(Definition definition) {
    Resolver.checkName(definition.name(), definitions.keySet());
    if (definition instanceof Definition.OfContainer container) {
      provided.checkParameters(container.type(), container.name());
    }
    for (Field field : Definitions.declaredFields(definition)) {
      // A bare name may yet be defined here, even if a provider has it too.
      if (!field.type().parameters().isEmpty()) {
        provided.checkParameters(field.type(), definition.name() + "." + field.name());
      }
    }
    definitions.put(definition.name(), definition);
    return this;
  }

  @Override
  public Schema.Builder sealed(String name, String... cases) {
    define(Definitions.sealed(name, List.of(cases)));
    sealed.add(name);
    return this;
  }

  @Override
  public Schema.Builder index(Index index) {
    indexes.add(Objects.requireNonNull(index, "index"));
    return this;
  }

  @Override
  public Schema build(String rootType) {
    Definitions schema =
        new Definitions(rootType, definitions.values(), sealed, Indexes.of(indexes));
    // A folder of plug-ins, which only the opening knows of, may take the name of a value type.
    Set<String> ceded = new HashSet<>(schema.contestedNames());
    ceded.removeIf(name -> Builtins.isCollection(name) && !provided.provides(name));
    Catalog lenient = Catalog.of(schema.ceding(ceded));
    new Bindings(lenient, JavaTypes.withoutClasses(schema), provided, new Serials()).verifyTypes();
    return schema;
  }
}
