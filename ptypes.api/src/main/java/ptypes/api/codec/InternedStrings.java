package ptypes.api.codec;

import java.util.AbstractSet;
import java.util.Iterator;
import java.util.NoSuchElementException;
import java.util.Spliterator;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import ptypes.api.catalog.Anchor;
import ptypes.api.spi.Memory;
import ptypes.api.spi.Streams;

/** The string registry as a read-only set. Strings interned during a walk may or may not show. */
public final class InternedStrings extends AbstractSet<String> {
  private final Memory memory;

  public InternedStrings(Memory memory) {
    this.memory = memory;
  }

  @Override
  public int size() {
    long size = memory.getLong(Anchor.REGISTRY_SIZE);
    if (size < 0 || size > memory.limit() / Long.BYTES) {
      throw memory.corrupt(Anchor.REGISTRY_SIZE, "the string registry miscounts its strings");
    }
    return (int) Math.min(size, Integer.MAX_VALUE);
  }

  @Override
  public boolean contains(@Nullable Object value) {
    memory.checkReadable();
    return value instanceof String text && StringRegistry.find(memory, text) != 0;
  }

  @Override
  public Iterator<String> iterator() {
    memory.checkReadable();
    return new Cursor();
  }

  @Override
  public Spliterator<String> spliterator() {
    memory.checkReadable();
    return new Cursor();
  }

  @Override
  public Stream<String> stream() {
    return Streams.confined(spliterator());
  }

  @Override
  public Stream<String> parallelStream() {
    return stream();
  }

  private final class Cursor implements Iterator<String>, Spliterator<String> {
    // At each depth, the next slot to look at and the end of its node.
    private final long[] next = new long[StringRegistry.MAX_DEPTH + 1];
    private final long[] end = new long[StringRegistry.MAX_DEPTH + 1];
    private int depth;
    private long nodes;
    private long found;
    private long passed;

    Cursor() {
      next[0] = Anchor.REGISTRY_ROOT;
      end[0] = Anchor.REGISTRY_ROOT + Long.BYTES;
    }

    @Override
    public boolean hasNext() {
      memory.checkReadable();
      while (found == 0 && depth >= 0) {
        if (next[depth] == end[depth]) {
          depth--;
          continue;
        }
        long word = memory.getLong(next[depth]);
        next[depth] += Long.BYTES;
        if (StringRegistry.isString(word)) {
          found = word;
        } else if (word != 0) {
          descend(word);
        }
      }
      return found != 0;
    }

    private void descend(long node) {
      StringRegistry.checkDepth(memory, node, depth);
      if (++nodes > memory.limit() / StringRegistry.NODE_SIZE) {
        throw memory.corrupt(node, "the string registry is not a tree");
      }
      depth++;
      next[depth] = node;
      end[depth] = node + StringRegistry.NODE_SIZE;
    }

    @Override
    public String next() {
      if (!hasNext()) {
        throw new NoSuchElementException();
      }
      String text = Texts.read(memory, found);
      found = 0;
      passed++;
      return text;
    }

    @Override
    public boolean tryAdvance(Consumer<? super String> action) {
      boolean more = hasNext();
      if (more) {
        action.accept(next());
      }
      return more;
    }

    @Override
    public void forEachRemaining(Consumer<? super String> action) {
      Spliterator.super.forEachRemaining(action);
    }

    /** Never splits, since no other thread could read the other part. */
    @Override
    public @Nullable Spliterator<String> trySplit() {
      return null;
    }

    @Override
    public long estimateSize() {
      return Math.max(0, size() - passed);
    }

    /** A writer may intern a string on the way, which would belie a size. */
    @Override
    public int characteristics() {
      return DISTINCT | NONNULL | (memory.isWritable() ? 0 : SIZED);
    }
  }
}
