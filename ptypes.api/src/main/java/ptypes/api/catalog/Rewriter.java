package ptypes.api.catalog;

import java.util.List;
import java.util.stream.Collectors;
import ptypes.api.Definition;
import ptypes.api.Definition.OfContainer;
import ptypes.api.Definition.OfEnum;
import ptypes.api.Definition.OfRecord;
import ptypes.api.Definition.OfStructure;
import ptypes.api.Field;
import ptypes.api.Index;
import ptypes.api.Type;
import ptypes.api.catalog.Layout.Slot;

/** Carries a change of name to every place in a catalog where the name stands. */
abstract class Rewriter {
  String typeName(String old) {
    return old;
  }

  String memberName(String owner, String old) {
    return old;
  }

  /** Returns the name of the type that a container's order field belongs to. */
  static String orderedElement(Type container) {
    return container.parameters().isEmpty() ? "" : container.parameters().getFirst().name();
  }

  final Catalog apply(Catalog catalog) {
    Definitions schema = catalog.schema();
    return new Catalog(
        new Definitions(
            typeName(schema.rootType()),
            schema.definitions().stream().map(old -> definition(old, schema)).toList(),
            schema.sealedTypes().stream().map(this::typeName).collect(Collectors.toSet()),
            schema.numberedIndexes().renamed(this::index)),
        catalog.layouts().stream().map(this::layout).toList(),
        catalog.renames().stream().map(this::rename).toList(),
        catalog.migrations());
  }

  private Definition definition(Definition old, Definitions schema) {
    String name = typeName(old.name());
    List<Field> fields =
        Definitions.declaredFields(old).stream()
            .map(field -> new Field(memberName(old.name(), field.name()), type(field.type())))
            .toList();
    return switch (old) {
      case OfStructure structure ->
          new OfStructure(
              name, structure.supertypes().stream().map(this::typeName).toList(), fields);
      case OfRecord _ when schema.isSealed(old.name()) ->
          Definitions.sealed(name, fields.stream().map(field -> field.type().name()).toList());
      case OfRecord _ -> new OfRecord(name, fields);
      case OfEnum values ->
          new OfEnum(
              name, values.constants().stream().map(c -> memberName(old.name(), c)).toList());
      case OfContainer container -> new OfContainer(name, type(container.type()));
    };
  }

  private Index index(Index old) {
    List<String> fields = old.fields().stream().map(f -> memberName(old.structure(), f)).toList();
    return new Index(typeName(old.structure()), fields, old.kind(), old.onDelete());
  }

  private Layout layout(Layout old) {
    String owner = old.type().name();
    List<Slot> slots =
        old.slots().stream()
            .map(slot -> new Slot(memberName(owner, slot.name()), type(slot.type()), slot.offset()))
            .toList();
    return new Layout(old.kind(), type(old.type()), old.size(), slots);
  }

  private Rename rename(Rename old) {
    return old.owner().isEmpty()
        ? new Rename("", old.from(), typeName(old.to()))
        : new Rename(typeName(old.owner()), old.from(), memberName(old.owner(), old.to()));
  }

  final Type type(Type old) {
    Type[] parameters = old.parameters().stream().map(this::type).toArray(Type[]::new);
    Type type = Type.of(typeName(old.name()), parameters);
    return old.orderField()
        .map(field -> type.orderedBy(memberName(orderedElement(old), field)))
        .orElse(type);
  }
}
