package ptypes.cli.browse.grid;

import java.util.Optional;
import ptypes.api.DynamicStructure;
import ptypes.api.Field;
import ptypes.api.ReadTransaction;
import ptypes.api.Ref;
import ptypes.api.Schema;
import ptypes.api.Type;
import ptypes.cli.console.Escapes;
import ptypes.cli.value.Types;

/** One look at one commit: it finds values by their places, and objects by their ids. */
public final class Reading {
  private final ReadTransaction<DynamicStructure> transaction;
  private final Bookmarks bookmarks;
  private final Deadline deadline;
  private final Types types;

  public Reading(
      ReadTransaction<DynamicStructure> transaction, Bookmarks bookmarks, Deadline deadline) {
    this.transaction = transaction;
    this.bookmarks = bookmarks;
    this.deadline = deadline;
    this.types = new Types(transaction.schema());
  }

  public Schema schema() {
    return transaction.schema();
  }

  public Types types() {
    return types;
  }

  public Deadline deadline() {
    return deadline;
  }

  /** Returns whether a structure is another, or extends it. */
  public boolean isA(String structure, String supertype) {
    return structure.equals(supertype) || types.subtypes(supertype).contains(structure);
  }

  /** Returns the id of an object, and remembers the way to it. */
  public String idOf(DynamicStructure object) {
    bookmarks.put(object.id(), transaction.ref(object));
    return Long.toString(object.id());
  }

  public DynamicStructure object(String id) {
    if (!id.matches("[0-9]{1,18}")) {
      throw Refusal.mistake(Escapes.quote(id) + " is not the id of an object, which is a number.");
    }
    long number = Long.parseLong(id);
    Ref<DynamicStructure> ref = bookmarks.get(number);
    Optional<DynamicStructure> found =
        ref != null
            ? ref.resolve(transaction)
            : Search.find(number, transaction.root(), types, deadline);
    DynamicStructure object =
        found.orElseThrow(() -> Refusal.notFound("The store has no object #" + id + "."));
    idOf(object);
    return object;
  }

  public Value find(Place place) {
    DynamicStructure start = place.object() == null ? transaction.root() : object(place.object());
    Value value = new Value(start, Type.of(start.typeName()));
    for (String step : place.steps()) {
      value = follow(value, step);
    }
    return value;
  }

  private Value follow(Value from, String step) {
    if (from.isCollection(types)) {
      Grid grid = grid(from);
      Object element = grid.elementAt(step, deadline);
      if (element != null) {
        return new Value(element, grid.elementType());
      }
    }
    for (Field member : Members.of(from, types)) {
      if (member.name().equals(step)) {
        return Members.read(from, member);
      }
    }
    throw Refusal.notFound("There is no " + Escapes.quote(step) + " in this " + from.type() + ".");
  }

  public Grid grid(Value collection) {
    Object content = collection.content();
    if (content == null || !collection.isCollection(types)) {
      throw Refusal.mistake("This " + collection.type() + " has no rows.");
    }
    return Grids.of(content, collection.type(), this);
  }
}
