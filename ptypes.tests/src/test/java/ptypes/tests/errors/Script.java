package ptypes.tests.errors;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import ptypes.api.Structure;

/**
 * Something in a store, a model of it on the Java heap, and the operations that change both. To put
 * a new collection through {@link InjectedErrorsTest}, list a script for it there.
 *
 * @param <S> what is stored
 * @param <M> its model
 */
final class Script<S, M> {
  /** One call, and what it does to the model. */
  record Operation<S, M>(String name, BiConsumer<S, Dice> onStore, BiConsumer<M, Dice> onModel) {}

  final String name;
  final Class<? extends Structure> root;
  final Function<Structure, S> stored;
  final Supplier<M> model;
  final List<Operation<S, M>> operations = new ArrayList<>();
  Function<S, Object> storedContents;
  Function<M, Object> modelContents;
  Operation<S, M> refill = new Operation<>("nothing", (_, _) -> {}, (_, _) -> {});
  Consumer<Path> history = _ -> {};

  <R extends Structure> Script(
      String name, Class<R> root, Function<R, S> stored, Supplier<M> model) {
    this.name = name;
    this.root = root;
    this.stored = stored.compose(root::cast);
    this.model = model;
  }

  /** Says how to copy each to the Java heap, so that the copies can be compared. */
  Script<S, M> contents(Function<S, Object> ofStored, Function<M, Object> ofModel) {
    storedContents = ofStored;
    modelContents = ofModel;
    return this;
  }

  /** Says what to do, undisturbed, before each operation, so that it has something to work on. */
  Script<S, M> refill(BiConsumer<S, Dice> onStore, BiConsumer<M, Dice> onModel) {
    refill = new Operation<>("refill", onStore, onModel);
    return this;
  }

  /** Says how an earlier program made the store. */
  Script<S, M> history(Consumer<Path> creation) {
    history = creation;
    return this;
  }

  Script<S, M> add(String call, BiConsumer<S, Dice> onStore, BiConsumer<M, Dice> onModel) {
    operations.add(new Operation<>(call, onStore, onModel));
    return this;
  }

  @Override
  public String toString() {
    return name;
  }
}
