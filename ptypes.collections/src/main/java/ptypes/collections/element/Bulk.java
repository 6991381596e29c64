package ptypes.collections.element;

import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import ptypes.api.spi.Memory;

/**
 * One change that is made of many, each of which is whole by itself.
 *
 * <p>An exception, or whatever the user's function throws, may end it between two of them: the
 * earlier ones stay, as in {@code java.util}, and the transaction goes on. Any other {@link Error}
 * leaves the change open, so the transaction cannot commit.
 */
public final class Bulk {
  private boolean inCallback;

  private Bulk() {}

  public static void run(Memory memory, Consumer<Bulk> steps) {
    boolean _ =
        call(
            memory,
            bulk -> {
              steps.accept(bulk);
              return true;
            });
  }

  /** Does what {@link #run} does, for steps that tell whether they changed anything. */
  public static boolean call(Memory memory, Predicate<Bulk> steps) {
    Bulk bulk = new Bulk();
    boolean changed;
    memory.beginChange();
    try {
      changed = steps.test(bulk);
    } catch (Throwable thrown) {
      // A step that was cut short has a change of its own, which stays open.
      if (bulk.inCallback || thrown instanceof RuntimeException) {
        endUnlessFailed(memory);
      }
      throw thrown;
    }
    memory.endChange();
    return changed;
  }

  private static void endUnlessFailed(Memory memory) {
    try {
      memory.endChange();
    } catch (IllegalStateException _) {
      // What was thrown has failed the transaction, as a full disk does, and must not be hidden.
    }
  }

  /** Calls a function of the user's. */
  public <A> boolean test(Predicate<? super A> callback, A argument) {
    inCallback = true;
    boolean result = callback.test(argument);
    inCallback = false;
    return result;
  }

  /** Calls a function of the user's. */
  public <A, R> R apply(Function<? super A, ? extends R> callback, A argument) {
    inCallback = true;
    R result = callback.apply(argument);
    inCallback = false;
    return result;
  }

  /** Calls a function of the user's. */
  public <A, B, R> R apply(
      BiFunction<? super A, ? super B, ? extends R> callback, A first, B second) {
    inCallback = true;
    R result = callback.apply(first, second);
    inCallback = false;
    return result;
  }
}
