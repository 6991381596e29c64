package ptypes.cli.browse.answer;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import ptypes.api.DynamicStructure;
import ptypes.api.Field;
import ptypes.api.SchemaException;
import ptypes.cli.browse.grid.Grid;
import ptypes.cli.browse.grid.Members;
import ptypes.cli.browse.grid.Place;
import ptypes.cli.browse.grid.Reading;
import ptypes.cli.browse.grid.Value;
import ptypes.collections.graph.Graph;

/** The collections of the root, and of the objects that its fields lead to. */
final class Catalog {
  /** How many references are followed from the root. */
  private static final int DEPTH = 2;

  record Entry(Place place, Value value, Grid grid) {}

  private final Reading reading;
  private final List<Entry> entries = new ArrayList<>();
  private final Set<Long> seen = new HashSet<>();

  private Catalog(Reading reading) {
    this.reading = reading;
  }

  static List<Entry> of(Reading reading) {
    Catalog catalog = new Catalog(reading);
    catalog.visit(reading.find(Place.ROOT), Place.ROOT);
    return catalog.entries;
  }

  private void visit(Value value, Place place) {
    if (value.isCollection(reading.types())) {
      entries.add(new Entry(place, value, reading.grid(value)));
    } else if (value.content() instanceof Graph
        || (value.content() instanceof DynamicStructure object
            && place.steps().size() <= DEPTH
            && seen.add(object.id()))) {
      for (Field member : Members.of(value, reading.types())) {
        try {
          visit(Members.read(value, member), place.then(member.name()));
        } catch (SchemaException _) {
          // The owner's own page says which plug-in is missing.
        }
      }
    }
  }
}
