package ptypes.jackson.internal;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import ptypes.api.Structure;
import tools.jackson.databind.DatabindException;
import tools.jackson.databind.SerializationContext;

/** The structures that one call is in the middle of writing, which tell a cycle. */
final class Trail {
  /** The same object may come again by a way that leaves properties out. */
  private record Step(Structure structure, Object way) {}

  private final List<@Nullable Step> steps = new ArrayList<>();
  private final Map<Structure, Structure> instances = new HashMap<>();

  private Trail() {}

  static Trail of(SerializationContext context) {
    if (context.getAttribute(Trail.class) instanceof Trail known) {
      return known;
    }
    Trail trail = new Trail();
    context.setAttribute(Trail.class, trail);
    return trail;
  }

  void enter(Structure structure, Object way, SerializationContext context) {
    Step step = new Step(structure, way);
    for (int i = steps.size() - 1; i >= 0 && steps.get(i) != null; i--) {
      if (step.equals(steps.get(i))) {
        throw DatabindException.from(
            context,
            structure.toString().replaceFirst("(?s)\\{.*", "")
                + " leads back to itself. Break the cycle with @JsonIgnore or @JsonIdentityInfo, or write a copy");
      }
    }
    steps.add(step);
  }

  /**
   * Enters a structure that has an object id, which ends any cycle through it. Returns the one
   * instance that stands for it, since Jackson tells objects by identity.
   */
  Structure enterIdentified(Structure structure) {
    steps.add(null);
    return instances.computeIfAbsent(structure, first -> first);
  }

  boolean isInStructure() {
    return !steps.isEmpty();
  }

  void leave() {
    steps.removeLast();
  }
}
