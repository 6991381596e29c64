package ptypes.api.catalog;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import ptypes.api.Field;
import ptypes.api.Index;
import ptypes.api.OnDelete;
import ptypes.api.SchemaException;
import ptypes.api.Type;

/** What a schema asks of its indexes. That no field is a container takes the providers to tell. */
final class IndexRules {
  private static final int MAX_FIELDS = 16;

  private IndexRules() {}

  static void check(Definitions schema, Indexes indexes) {
    Set<Integer> ids = new HashSet<>();
    for (Indexes.Numbered numbered : indexes.all()) {
      require(ids.add(numbered.id()), numbered.index(), "its id is taken");
      checkFields(schema, numbered.index());
    }
    List<Index> all = indexes.declarations();
    for (int i = 0; i < all.size(); i++) {
      for (Index earlier : all.subList(0, i)) {
        checkPair(schema, earlier, all.get(i));
      }
    }
  }

  private static void checkFields(Definitions schema, Index index) {
    String owner = index.structure();
    List<String> names = index.fields();
    require(schema.isStructure(owner), index, "there is no such structure");
    require(names.size() <= MAX_FIELDS, index, "it has over " + MAX_FIELDS + " fields");
    require(Set.copyOf(names).size() == names.size(), index, "it has a field twice");
    for (String name : names) {
      Field field = schema.field(owner, name);
      if (field == null) {
        throw refusal(index, owner + " has no field " + name);
      }
      require(
          index.kind() != Index.Kind.ID
              || (names.size() == 1 && field.type().equals(Type.of("long"))),
          index,
          "an id is one field of the type long");
      if (index.onDelete() != OnDelete.REFUSE
          && name.equals(names.getFirst())
          && !schema.isStructure(field.type().name())) {
        throw refusal(index, name + " is no reference, so nothing that it leads to can be deleted");
      }
    }
  }

  private static void checkPair(Definitions schema, Index one, Index other) {
    boolean sameField = one.fields().getFirst().equals(other.fields().getFirst());
    boolean twoIds = !sameField && one.kind() == Index.Kind.ID && other.kind() == Index.Kind.ID;
    boolean twoRules =
        sameField
            && one.onDelete() != other.onDelete()
            && one.onDelete() != OnDelete.REFUSE
            && other.onDelete() != OnDelete.REFUSE;
    if ((twoIds || twoRules) && Indexes.overlap(schema, one.structure(), other.structure())) {
      throw refusal(other, "it contradicts the " + one);
    }
  }

  private static void require(boolean holds, Index index, String otherwise) {
    if (!holds) {
      throw refusal(index, otherwise);
    }
  }

  private static SchemaException refusal(Index index, String reason) {
    return new SchemaException("The " + index + " cannot be made: " + reason);
  }
}
