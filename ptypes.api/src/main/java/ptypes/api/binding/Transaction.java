package ptypes.api.binding;

import java.util.Collections;
import java.util.Objects;
import java.util.Set;
import ptypes.api.DynamicStructure;
import ptypes.api.ReadTransaction;
import ptypes.api.Ref;
import ptypes.api.Schema;
import ptypes.api.Structure;
import ptypes.api.Type;
import ptypes.api.TypeToken;
import ptypes.api.WriteTransaction;
import ptypes.api.catalog.Anchor;
import ptypes.api.codec.InternedStrings;
import ptypes.api.codec.StringRegistry;
import ptypes.api.heap.Space;

/** A transaction on the heap, seen through the types that were in force when it began. */
public sealed class Transaction<R extends Structure> implements ReadTransaction<R> {
  final Space space;
  final Bindings bindings;

  public Transaction(Space space, Bindings bindings) {
    this.space = space;
    this.bindings = bindings;
  }

  public final Space space() {
    return space;
  }

  public final Bindings bindings() {
    return bindings;
  }

  @Override
  @SuppressWarnings("unchecked") // The bindings were made for R.
  public final R root() {
    return (R) bindings.root().read(space, Anchor.ROOT);
  }

  @Override
  public final Schema schema() {
    space.checkReadable();
    return bindings.schema();
  }

  @Override
  public final <T extends Structure> Ref<T> ref(T structure) {
    space.checkReadable();
    if (!(Objects.requireNonNull(structure, "structure") instanceof StoredStructure stored)) {
      throw new IllegalArgumentException("No transaction created " + structure);
    }
    ObjectCodec.checkOrigin(space, stored.memory);
    return new StoredRef<>(stored);
  }

  @Override
  public final Set<String> internedStrings() {
    space.checkReadable();
    return Collections.unmodifiableSet(new InternedStrings(space));
  }

  @Override
  public void close() {
    space.close();
  }

  /** The write transaction. */
  public static sealed class Writing<R extends Structure> extends Transaction<R>
      implements WriteTransaction<R> {
    private boolean ended;

    public Writing(Space space, Bindings bindings) {
      super(space, bindings);
    }

    /** Returns the transaction of a structure, for all but ending it. */
    static Writing<?> of(StoredStructure structure) {
      structure.memory.checkWritable();
      return new Borrowed((Space) structure.memory, structure.shape.layout.bindings);
    }

    @Override
    public <T extends Structure> T create(Class<T> type) {
      space.checkWritable();
      return type.cast(bindings.requests().structure(type).create(space));
    }

    @Override
    @SuppressWarnings("unchecked") // The token's own type chose the codec.
    public <T> T create(TypeToken<T> type) {
      space.checkWritable();
      return (T) bindings.requests().container(type).create(space);
    }

    @Override
    public DynamicStructure create(String typeName) {
      space.checkWritable();
      return (DynamicStructure) bindings.dynamic().reference(typeName).create(space);
    }

    @Override
    public Object createContainer(Type type) {
      space.checkWritable();
      return bindings.requests().container(type).create(space);
    }

    @Override
    public String intern(String text) {
      space.checkWritable();
      Objects.requireNonNull(text, "text");
      space.beginChange();
      StringRegistry.intern(space, text);
      space.endChange();
      return text;
    }

    @Override
    public void commit() {
      space.commit();
      ended = true;
    }

    /** Commits, unless the user has committed or closed this already. */
    public void finish() {
      if (!ended) {
        commit();
      }
    }

    @Override
    public void close() {
      super.close();
      ended = true;
    }
  }

  private static final class Borrowed extends Writing<Structure> {
    Borrowed(Space space, Bindings bindings) {
      super(space, bindings);
    }

    @Override
    public void commit() {
      throw new IllegalStateException("Only the code that began a transaction can commit it");
    }

    @Override
    public void close() {}
  }
}
