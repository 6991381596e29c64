package ptypes.api;

/**
 * Names a generic type, which a class literal cannot: {@code new TypeToken<PList<String>>() {}}.
 *
 * @param <T> the type named
 * @see WriteTransaction#create(TypeToken)
 */
public abstract class TypeToken<T> {
  /** Creates a token; the subclass's declaration carries the type. */
  protected TypeToken() {}
}
