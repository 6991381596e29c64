package ptypes.tests.types;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import ptypes.api.Field;
import ptypes.api.ReadTransaction;
import ptypes.api.Ref;
import ptypes.api.Storage;
import ptypes.api.Structure;
import ptypes.api.Type;
import ptypes.api.WriteTransaction;
import ptypes.api.binding.Transaction;
import ptypes.api.catalog.Anchor;
import ptypes.api.spi.Memory;
import ptypes.collections.PList;
import ptypes.tests.support.Sandbox;

class RefTest {
  @RegisterExtension final Sandbox sandbox = new Sandbox();
  private Storage<Node> storage;

  interface Node extends Structure {
    long value();

    void value(long value);

    Node next();

    void next(Node next);

    PList<byte[]> data();
  }

  interface Leaf extends Node {}

  @BeforeEach
  void open() {
    storage = sandbox.open(Node.class, Leaf.class);
  }

  private Ref<Node> link(long value) {
    return storage.writeAndGet(
        tx -> {
          tx.root().next(tx.create(Leaf.class, node -> node.value(value)));
          return tx.ref(tx.root().next());
        });
  }

  private Optional<Long> valueOf(Ref<Node> ref) {
    return storage.read(tx -> ref.resolve(tx).map(Node::value));
  }

  /** Returns the address that the root links to: its second field, after a header and a long. */
  private long linkedAddress() {
    return storage.read(
        tx -> {
          Memory memory = ((Transaction<?>) tx).space();
          return memory.getLong(memory.getLong(Anchor.ROOT) + 16);
        });
  }

  @Test
  void findsItsObjectInLaterTransactionsAndOtherThreads() {
    Ref<Node> ref = link(1);
    storage.write(tx -> ref.resolve(tx).orElseThrow().value(2));
    assertThat(CompletableFuture.supplyAsync(() -> valueOf(ref)).join()).contains(2L);
    try (ReadTransaction<Node> tx = storage.beginRead()) {
      assertThat(ref.resolve(tx)).containsInstanceOf(Leaf.class);
      assertThat(tx.ref(tx.root().next()))
          .isEqualTo(ref)
          .hasSameHashCodeAs(ref)
          .isNotEqualTo(tx.ref(tx.root()));
    }
  }

  @Test
  void isGoneAfterARollbackEvenWhenAnotherObjectTakesItsPlace() {
    List<Ref<Node>> refs = new ArrayList<>();
    try (WriteTransaction<Node> tx = storage.beginWrite()) {
      // Enough that some lie beyond the end of what is committed.
      for (int i = 0; i < 5000; i++) {
        refs.add(tx.ref(tx.create(Leaf.class)));
      }
    }
    assertThat(refs).allMatch(ref -> valueOf(ref).isEmpty());
    assertThat(refs).doesNotContain(link(1)).allMatch(ref -> valueOf(ref).isEmpty());
  }

  @Test
  void isGoneAfterCollectionEvenWhenItsAddressIsReused() {
    Ref<Node> ref = link(1);
    long address = linkedAddress();
    storage.write(tx -> tx.root().next(null));
    assertThat(valueOf(ref)).contains(1L);
    storage.collectGarbage();
    assertThat(valueOf(ref)).isEmpty();
    for (int tries = 0; linkedAddress() != address; tries++) {
      assertThat(tries).as("objects created before the address is reused").isLessThan(1000);
      link(2);
    }
    assertThat(valueOf(ref)).isEmpty();
  }

  @Test
  void anObjectThatIsLinkedAgainInTimeIsKept() {
    Ref<Node> ref = link(1);
    storage.write(tx -> tx.root().next(null));
    storage.write(tx -> tx.root().next(ref.resolve(tx).orElseThrow()));
    storage.collectGarbage();
    assertThat(valueOf(ref)).contains(1L);
  }

  @Test
  void answersForEachSnapshot() {
    Ref<Node> old = link(1);
    try (ReadTransaction<Node> before = storage.beginRead()) {
      Ref<Node> young = link(2);
      storage.collectGarbage();
      assertThat(old.resolve(before).map(Node::value)).contains(1L);
      assertThat(young.resolve(before)).isEmpty();
      assertThat(valueOf(old)).isEmpty();
    }
  }

  @Test
  void neverFindsAnotherObjectUnderChurn() {
    Random random = new Random(4);
    Map<Long, Ref<Node>> refs = new HashMap<>();
    for (int round = 0; round < 60; round++) {
      try (WriteTransaction<Node> tx = storage.beginWrite()) {
        for (int i = random.nextInt(200); i >= 0; i--) {
          Node node = tx.create(Node.class);
          node.value(refs.size());
          node.data().add(new byte[random.nextInt(64)]);
          refs.put(node.value(), tx.ref(node));
          tx.root().next(node);
        }
        if (random.nextBoolean()) {
          tx.commit();
        }
      }
      try (ReadTransaction<Node> tx = storage.beginRead()) {
        assertThat(refs.entrySet())
            .allMatch(
                ref ->
                    ref.getValue()
                        .resolve(tx)
                        .map(Node::value)
                        .orElse(ref.getKey())
                        .equals(ref.getKey()));
      }
    }
    assertThat(refs.values().stream().filter(ref -> valueOf(ref).isPresent()).count())
        .isBetween(1L, refs.size() / 4L);
  }

  @Test
  void followsItsObjectThroughAMigration() {
    Ref<Node> ref = link(1);
    storage.migrate(
        migration -> {
          migration.addField("Node", new Field("label", Type.of("String")));
          migration.forEach("Node", node -> node.set("label", "moved to a larger body"));
        });
    assertThat(valueOf(ref)).contains(1L);
  }

  @Test
  void isRefusedByALaterOpening() {
    Ref<Node> ref = link(1);
    open();
    assertThatIllegalArgumentException()
        .isThrownBy(() -> valueOf(ref))
        .withMessageContaining("an earlier opening");
  }
}
