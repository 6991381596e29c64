package ptypes.tests.space;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import ptypes.api.ReadTransaction;
import ptypes.api.Ref;
import ptypes.api.Storage;
import ptypes.api.Structure;
import ptypes.api.WriteTransaction;
import ptypes.collections.PList;

/** Objects that lead to one another, a model of them, and a ref to each that there ever was. */
final class Web {
  interface Node extends Structure {
    int id();

    void id(int id);

    String text();

    void text(String text);

    PList<Node> links();
  }

  private static final int MAX_LINKS = 3;
  private static final int INTERNED_TEXTS = 40;

  private record Model(String text, List<Integer> links) {}

  private final Random random;
  private final Map<Integer, Model> models = new HashMap<>();
  private int nextId = 1;
  private int regained;

  /** The refs of one storage. */
  final class Refs {
    private final Map<Integer, Ref<Node>> byId = new HashMap<>();
    private final Set<Integer> gone = new HashSet<>();

    /**
     * Verifies what the root reaches, and that every ref gives a whole object or, for good, none.
     */
    void verify(ReadTransaction<Node> tx) {
      Set<Integer> reached = new HashSet<>();
      walk(tx, tx.root(), reached);
      Set<Integer> seen = new HashSet<>(reached);
      for (int id : List.copyOf(byId.keySet())) {
        Optional<Node> node = byId.get(id).resolve(tx);
        if (node.isPresent()) {
          assertThat(node.get().id()).isEqualTo(id);
          walk(tx, node.get(), seen);
        } else {
          gone.add(id);
        }
      }
      assertThat(gone.stream().filter(seen::contains)).as("gone, and yet reached").isEmpty();
    }

    private void walk(ReadTransaction<Node> tx, Node start, Set<Integer> seen) {
      for (Deque<Node> next = new ArrayDeque<>(List.of(start)); !next.isEmpty(); ) {
        Node node = next.pop();
        if (seen.add(node.id())) {
          Model found = new Model(node.text(), node.links().stream().map(Node::id).toList());
          if (!found.equals(models.get(node.id()))) {
            throw new AssertionError(node + " is " + found + ", not " + models.get(node.id()));
          }
          byId.putIfAbsent(node.id(), tx.ref(node));
          next.addAll(node.links());
        }
      }
    }

    /** Returns how many refs lead to objects that the root does not reach. */
    long toGarbage(ReadTransaction<Node> tx) {
      Set<Integer> reached = new HashSet<>();
      walk(tx, tx.root(), reached);
      return byId.entrySet().stream()
          .filter(ref -> !reached.contains(ref.getKey()) && ref.getValue().resolve(tx).isPresent())
          .count();
    }

    /** Drops the refs that have been found empty. */
    void tidy() {
      byId.keySet().removeAll(gone);
    }
  }

  Web(long seed) {
    random = new Random(seed);
    models.put(0, new Model(null, List.of()));
  }

  /** Returns how often a write has found an object through a ref. */
  int regained() {
    return regained;
  }

  /** Makes some changes at random, and now and then rolls them back. */
  void change(Storage<Node> storage, Refs refs, int changes) {
    Map<Integer, Model> changed = new HashMap<>();
    Map<Integer, Ref<Node>> created = new HashMap<>();
    try (WriteTransaction<Node> tx = storage.beginWrite()) {
      for (int i = 0; i < changes; i++) {
        Node node = pick(tx, refs);
        switch (random.nextInt(5)) {
          case 0 -> node.text(text(tx));
          case 1 -> link(node, pick(tx, refs));
          default -> {
            Node added = tx.create(Node.class);
            added.id(nextId++);
            added.text(text(tx));
            link(node, added);
            note(added, changed);
            created.put(added.id(), tx.ref(added));
          }
        }
        note(node, changed);
      }
      if (random.nextInt(8) > 0) {
        tx.commit();
        models.putAll(changed);
        refs.byId.putAll(created);
      }
    }
  }

  private static void note(Node node, Map<Integer, Model> changed) {
    changed.put(node.id(), new Model(node.text(), node.links().stream().map(Node::id).toList()));
  }

  private void link(Node from, Node to) {
    PList<Node> links = from.links();
    if (links.size() == MAX_LINKS) {
      links.remove(random.nextInt(MAX_LINKS));
    }
    links.add(to);
  }

  /** Takes a walk from the root, or from any object that a ref still leads to. */
  private Node pick(WriteTransaction<Node> tx, Refs refs) {
    Node node = tx.root();
    if (random.nextInt(12) == 0 && !refs.byId.isEmpty()) {
      List<Ref<Node>> all = new ArrayList<>(refs.byId.values());
      Optional<Node> found = all.get(random.nextInt(all.size())).resolve(tx);
      regained += found.isPresent() ? 1 : 0;
      node = found.orElse(node);
    }
    for (int hops = random.nextInt(8); hops > 0 && !node.links().isEmpty(); hops--) {
      node = node.links().get(random.nextInt(node.links().size()));
    }
    return node;
  }

  /** A text of its own, or one that is interned now, or one that may have been. */
  private String text(WriteTransaction<Node> tx) {
    String common = "a common text, number " + random.nextInt(INTERNED_TEXTS);
    return switch (random.nextInt(8)) {
      case 0 -> tx.intern(common);
      case 1 -> common;
      default -> "x".repeat(random.nextInt(random.nextInt(10) == 0 ? 5000 : 300));
    };
  }
}
