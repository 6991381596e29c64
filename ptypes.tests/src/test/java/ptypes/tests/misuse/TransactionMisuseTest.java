package ptypes.tests.misuse;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.assertThatNullPointerException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static ptypes.tests.support.Sandbox.inspect;

import java.io.IOException;
import java.lang.reflect.Proxy;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.extension.RegisterExtension;
import ptypes.api.ReadTransaction;
import ptypes.api.Ref;
import ptypes.api.SchemaException;
import ptypes.api.Storage;
import ptypes.api.Structure;
import ptypes.api.Type;
import ptypes.api.TypeToken;
import ptypes.api.WriteTransaction;
import ptypes.collections.Dict;
import ptypes.collections.PSet;
import ptypes.tests.support.Sandbox;

/** Objects at the wrong time, on the wrong thread or in the wrong store. */
class TransactionMisuseTest {
  @RegisterExtension final Sandbox sandbox = new Sandbox();
  @RegisterExtension final Sandbox elsewhere = new Sandbox();
  private Storage<Root> storage;

  record Pair(String label, Root root) {}

  interface Root extends Structure {
    int count();

    void count(int count);

    String name();

    void name(String name);

    Root next();

    void next(Root next);

    Pair pair();

    void pair(Pair pair);

    List<Root> list();

    void list(List<Root> list);

    Dict<Root, Root> dict();
  }

  interface Unlisted extends Root {}

  @BeforeEach
  void fill() {
    storage = sandbox.open(Root.class);
    storage.write(
        tx -> {
          Root root = tx.root();
          root.count(1);
          root.name("the first name");
          root.next(root);
          root.pair(new Pair("the first label", root));
          root.list().add(root);
        });
  }

  @AfterEach
  void nothingHasChanged() {
    inspect(
        sandbox.open(Root.class),
        root ->
            assertThat(
                    List.of(
                        root.count(),
                        root.name(),
                        root.next(),
                        root.pair(),
                        root.list(),
                        root.dict()))
                .isEqualTo(
                    List.of(
                        1,
                        "the first name",
                        root,
                        new Pair("the first label", root),
                        List.of(root),
                        Map.of())));
  }

  private static List<ThrowingCallable> reads(ReadTransaction<Root> tx) {
    Root root = tx.root();
    List<Root> list = root.list();
    Dict<Root, Root> dict = root.dict();
    Iterator<Root> iterator = list.iterator();
    Set<String> interned = tx.internedStrings();
    Ref<Root> ref = tx.ref(root);
    return List.of(
        tx::root,
        tx::schema,
        tx::internedStrings,
        () -> tx.ref(root),
        () -> ref.resolve(tx),
        root::count,
        root::name,
        root::next,
        root::pair,
        root::list,
        list::size,
        dict::size,
        iterator::next,
        interned::size);
  }

  private static List<ThrowingCallable> writes(Root root) {
    List<Root> list = root.list();
    Dict<Root, Root> dict = root.dict();
    return List.of(
        () -> root.count(2),
        () -> root.name("another"),
        () -> root.name(null),
        () -> root.next(root),
        () -> root.pair(null),
        () -> root.list(List.of()),
        () -> list.add(root),
        list::clear,
        () -> dict.put(root, root),
        dict::clear);
  }

  private static List<ThrowingCallable> everything(WriteTransaction<Root> tx) {
    List<ThrowingCallable> all = new ArrayList<>(reads(tx));
    all.addAll(writes(tx.root()));
    all.addAll(
        List.of(
            () -> tx.create(Root.class),
            () -> tx.create("Root"),
            () -> tx.create(new TypeToken<List<Root>>() {}),
            () -> tx.createContainer(Type.of("PList", Type.of("Root"))),
            () -> tx.intern("text"),
            tx::commit));
    return all;
  }

  private void assertRefused(List<ThrowingCallable> uses, String reason) {
    assertThat(uses)
        .allSatisfy(
            use ->
                assertThatIllegalStateException()
                    .isThrownBy(use)
                    .withMessageContainingAll("test.ptypes", reason));
  }

  @Test
  void afterAReadTransaction() {
    assertRefused(storage.read(TransactionMisuseTest::reads), "has ended");
  }

  @Test
  void afterACommitAlsoWhileTheNextWriterIsAtWork() {
    List<ThrowingCallable> uses = storage.writeAndGet(TransactionMisuseTest::everything);
    assertRefused(uses, "has committed");
    storage.write(_ -> assertRefused(uses, "has committed"));
  }

  @Test
  void afterARollback() {
    List<ThrowingCallable> uses;
    try (WriteTransaction<Root> tx = storage.beginWrite()) {
      uses = everything(tx);
      tx.root().count(5);
    }
    assertRefused(uses, "has been rolled back");
  }

  @Test
  void afterTheStorageIsClosed() {
    List<ThrowingCallable> reading = reads(storage.beginRead());
    WriteTransaction<Root> tx = storage.beginWrite();
    List<ThrowingCallable> writing = everything(tx);
    tx.root().count(5);
    storage.close();
    assertRefused(reading, "closed");
    assertRefused(writing, "closed");
    assertRefused(
        List.of(
            storage::beginRead,
            storage::beginWrite,
            storage::schema,
            storage::sync,
            storage::collectGarbage,
            storage::check,
            storage::stats,
            storage::usage,
            () -> storage.backup(elsewhere.path()),
            () -> storage.migrate(_ -> {})),
        "closed");
    tx.close();
  }

  @Test
  void onAnotherThread() {
    storage.write(
        tx -> {
          List<ThrowingCallable> uses = everything(tx);
          uses.add(tx::close);
          CompletableFuture.runAsync(() -> assertRefused(uses, "alone")).join();
        });
  }

  @Test
  void aWriteInAReadTransaction() {
    inspect(storage, root -> assertRefused(writes(root), "A read transaction cannot change"));
  }

  @Test
  void aWriteToAReadOnlyStorage() {
    Storage<Root> readOnly = sandbox.openWith(builder -> builder.readOnly().open(Root.class));
    assertRefused(
        List.of(readOnly::beginWrite, readOnly::collectGarbage, () -> readOnly.migrate(_ -> {})),
        "read-only");
  }

  @Test
  @Timeout(20)
  void aSecondWriteTransactionOnOneThread() {
    storage.write(
        tx -> {
          assertRefused(
              List.of(
                  storage::beginWrite,
                  storage::collectGarbage,
                  () -> storage.write(_ -> {}),
                  () -> storage.migrate(_ -> {})),
              "This thread has a write transaction open");
          tx.root().count(1);
        });
  }

  @Test
  void aThrowRollsBackAndKeepsItsCheckedType() {
    IOException failure = new IOException("mine");
    assertThatThrownBy(
            () ->
                storage.write(
                    tx -> {
                      tx.root().name(null);
                      throw failure;
                    }))
        .isSameAs(failure);
  }

  private static List<ThrowingCallable> storing(Root stranger, WriteTransaction<Root> tx) {
    Root root = tx.root();
    return List.of(
        () -> root.next(stranger),
        () -> root.pair(new Pair("another label", stranger)),
        () -> root.list().add(stranger),
        () -> root.list().set(0, stranger),
        () -> root.list().addAll(List.of(root, stranger)),
        () -> root.list(List.of(root, stranger)),
        () -> root.dict().put(root, stranger),
        () -> root.dict().put(stranger, root));
  }

  @Test
  void anObjectFromAnotherStore() {
    inspect(
        elsewhere.open(Root.class),
        stranger ->
            storage.write(
                tx -> {
                  List<ThrowingCallable> uses = new ArrayList<>(storing(stranger, tx));
                  uses.addAll(
                      List.of(() -> tx.root().list(stranger.list()), () -> tx.ref(stranger)));
                  assertThat(uses)
                      .allSatisfy(
                          use ->
                              assertThatIllegalArgumentException()
                                  .isThrownBy(use)
                                  .withMessageContaining("from another store"));
                  assertThat(stranger).isNotEqualTo(tx.root());
                }));
  }

  @Test
  void anObjectFromAnotherTransaction() {
    inspect(
        storage,
        stranger ->
            storage.write(
                tx ->
                    assertThat(storing(stranger, tx))
                        .allSatisfy(
                            use ->
                                assertThatIllegalArgumentException()
                                    .isThrownBy(use)
                                    .withMessageContaining("Pass a Ref"))));
    Root stale = storage.read(ReadTransaction::root);
    storage.write(tx -> assertRefused(storing(stale, tx), "has ended"));
  }

  @Test
  void anObjectThatNoTransactionCreated() {
    Root fake =
        (Root)
            Proxy.newProxyInstance(
                Root.class.getClassLoader(), new Class<?>[] {Root.class}, (_, _, _) -> null);
    storage.write(
        tx ->
            assertThat(storing(fake, tx))
                .allSatisfy(
                    use ->
                        assertThatThrownBy(use)
                            .isInstanceOf(ClassCastException.class)
                            .hasMessageContaining("no transaction created")));
  }

  @Test
  void aTypeThatTheStoreDoesNotKnow() {
    storage.write(
        tx -> {
          assertThatThrownBy(() -> tx.create(Unlisted.class))
              .isInstanceOf(SchemaException.class)
              .hasMessageContaining(".types(Unlisted.class)");
          assertThatThrownBy(() -> tx.create(new TypeToken<PSet<String>>() {}))
              .isInstanceOf(SchemaException.class)
              .hasMessageContaining("PSet<String>");
          assertThatThrownBy(() -> tx.create("Pair"))
              .isInstanceOf(SchemaException.class)
              .hasMessageContaining("no structure named Pair");
        });
  }

  @Test
  void aNullCollection() {
    storage.write(
        tx ->
            assertThatNullPointerException()
                .isThrownBy(() -> tx.root().list(null))
                .withMessage("Root.list: expected PList<Root>, found null"));
  }
}
