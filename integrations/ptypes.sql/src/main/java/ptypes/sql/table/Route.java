package ptypes.sql.table;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import ptypes.api.DynamicStructure;
import ptypes.collections.graph.Edge;

/** The way from an element of a collection to one of its values. Immutable. */
final class Route {
  /** Where in an element a route starts. */
  enum Start {
    ELEMENT,
    KEY,
    VALUE,
    FROM,
    TYPE,
    TO,
    EDGE_VALUE
  }

  /**
   * A field of a structure, or a component of a record.
   *
   * @param owners the subtypes that have the field, or null if all do
   */
  private record Step(String name, boolean inRecord, @Nullable Set<String> owners) {}

  private final Start start;
  private final Step[] steps;

  Route(Start start) {
    this(start, new Step[0]);
  }

  private Route(Start start, Step[] steps) {
    this.start = start;
    this.steps = steps;
  }

  Route field(String name, @Nullable Set<String> owners) {
    return then(new Step(name, false, owners));
  }

  Route component(String name) {
    return then(new Step(name, true, null));
  }

  private Route then(Step step) {
    Step[] longer = Arrays.copyOf(steps, steps.length + 1);
    longer[steps.length] = step;
    return new Route(start, longer);
  }

  Start start() {
    return start;
  }

  /** Returns whether it leads to that part itself. */
  boolean is(Start part) {
    return start == part && steps.length == 0;
  }

  /** Returns the fields that a table's query would name, or none if it cannot follow this route. */
  List<String> fields() {
    List<String> names = new ArrayList<>();
    for (Step step : steps) {
      if (step.inRecord || step.owners != null) {
        return List.of();
      }
      names.add(step.name);
    }
    return names;
  }

  /** Returns the name of the component, if this leads to one of a record that is that part. */
  @Nullable String componentOf(Start part) {
    return start == part && steps.length == 1 && steps[0].inRecord ? steps[0].name : null;
  }

  @Nullable Object follow(Object element) {
    Object value = start == Start.ELEMENT ? element : partOf(element);
    for (int i = 0; i < steps.length && value != null; i++) {
      Step step = steps[i];
      if (step.inRecord) {
        value = ((Map<?, ?>) value).get(step.name);
      } else {
        DynamicStructure structure = (DynamicStructure) value;
        boolean hasIt = step.owners == null || step.owners.contains(structure.typeName());
        value = hasIt ? structure.get(step.name) : null;
      }
    }
    return value;
  }

  private Object partOf(Object element) {
    return switch (start) {
      case ELEMENT -> element;
      case KEY -> ((Map.Entry<?, ?>) element).getKey();
      case VALUE -> ((Map.Entry<?, ?>) element).getValue();
      case FROM -> ((Edge<?, ?, ?>) element).from();
      case TYPE -> ((Edge<?, ?, ?>) element).type();
      case TO -> ((Edge<?, ?, ?>) element).to();
      case EDGE_VALUE -> ((Edge<?, ?, ?>) element).value();
    };
  }
}
