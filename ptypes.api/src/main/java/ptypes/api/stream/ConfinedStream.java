package ptypes.api.stream;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.BiFunction;
import java.util.function.BinaryOperator;
import java.util.function.Consumer;
import java.util.function.DoubleConsumer;
import java.util.function.Function;
import java.util.function.IntConsumer;
import java.util.function.IntFunction;
import java.util.function.LongConsumer;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.function.ToIntFunction;
import java.util.function.ToLongFunction;
import java.util.stream.Collector;
import java.util.stream.DoubleStream;
import java.util.stream.Gatherer;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A stream of objects that cannot be made parallel. */
public final class ConfinedStream<T extends @Nullable Object> extends ConfinedStage<T, Stream<T>>
    implements Stream<T> {
  public ConfinedStream(Stream<T> stage) {
    super(stage);
  }

  @Override
  public Stream<T> parallel() {
    return this;
  }

  @Override
  public Stream<T> sequential() {
    return this;
  }

  @Override
  Stream<T> confine(Stream<T> next) {
    return new ConfinedStream<>(next);
  }

  @Override
  public Stream<T> filter(Predicate<? super T> predicate) {
    return new ConfinedStream<>(stage.filter(predicate));
  }

  @Override
  public <R extends @Nullable Object> Stream<R> map(Function<? super T, ? extends R> mapper) {
    return new ConfinedStream<>(stage.map(mapper));
  }

  @Override
  public IntStream mapToInt(ToIntFunction<? super T> mapper) {
    return new ConfinedIntStream(stage.mapToInt(mapper));
  }

  @Override
  public LongStream mapToLong(ToLongFunction<? super T> mapper) {
    return new ConfinedLongStream(stage.mapToLong(mapper));
  }

  @Override
  public DoubleStream mapToDouble(ToDoubleFunction<? super T> mapper) {
    return new ConfinedDoubleStream(stage.mapToDouble(mapper));
  }

  @Override
  public <R extends @Nullable Object> Stream<R> flatMap(
      Function<? super T, ? extends Stream<? extends R>> mapper) {
    return new ConfinedStream<>(stage.flatMap(mapper));
  }

  @Override
  public IntStream flatMapToInt(Function<? super T, ? extends IntStream> mapper) {
    return new ConfinedIntStream(stage.flatMapToInt(mapper));
  }

  @Override
  public LongStream flatMapToLong(Function<? super T, ? extends LongStream> mapper) {
    return new ConfinedLongStream(stage.flatMapToLong(mapper));
  }

  @Override
  public DoubleStream flatMapToDouble(Function<? super T, ? extends DoubleStream> mapper) {
    return new ConfinedDoubleStream(stage.flatMapToDouble(mapper));
  }

  @Override
  public <R extends @Nullable Object> Stream<R> mapMulti(
      BiConsumer<? super T, ? super Consumer<R>> mapper) {
    return new ConfinedStream<>(stage.mapMulti(mapper));
  }

  @Override
  public IntStream mapMultiToInt(BiConsumer<? super T, ? super IntConsumer> mapper) {
    return new ConfinedIntStream(stage.mapMultiToInt(mapper));
  }

  @Override
  public LongStream mapMultiToLong(BiConsumer<? super T, ? super LongConsumer> mapper) {
    return new ConfinedLongStream(stage.mapMultiToLong(mapper));
  }

  @Override
  public DoubleStream mapMultiToDouble(BiConsumer<? super T, ? super DoubleConsumer> mapper) {
    return new ConfinedDoubleStream(stage.mapMultiToDouble(mapper));
  }

  @Override
  public Stream<T> distinct() {
    return new ConfinedStream<>(stage.distinct());
  }

  @Override
  public Stream<T> sorted() {
    return new ConfinedStream<>(stage.sorted());
  }

  @Override
  public Stream<T> sorted(Comparator<? super T> comparator) {
    return new ConfinedStream<>(stage.sorted(comparator));
  }

  @Override
  public Stream<T> peek(Consumer<? super T> action) {
    return new ConfinedStream<>(stage.peek(action));
  }

  @Override
  public Stream<T> limit(long count) {
    return new ConfinedStream<>(stage.limit(count));
  }

  @Override
  public Stream<T> skip(long count) {
    return new ConfinedStream<>(stage.skip(count));
  }

  @Override
  public Stream<T> takeWhile(Predicate<? super T> predicate) {
    return new ConfinedStream<>(stage.takeWhile(predicate));
  }

  @Override
  public Stream<T> dropWhile(Predicate<? super T> predicate) {
    return new ConfinedStream<>(stage.dropWhile(predicate));
  }

  @Override
  public void forEach(Consumer<? super T> action) {
    stage.forEach(action);
  }

  @Override
  public void forEachOrdered(Consumer<? super T> action) {
    stage.forEachOrdered(action);
  }

  @Override
  public Object[] toArray() {
    return stage.toArray();
  }

  @Override
  public <A extends @Nullable Object> A[] toArray(IntFunction<A[]> generator) {
    return stage.toArray(generator);
  }

  @Override
  public T reduce(T identity, BinaryOperator<T> accumulator) {
    return stage.reduce(identity, accumulator);
  }

  @Override
  public Optional<T> reduce(BinaryOperator<T> accumulator) {
    return stage.reduce(accumulator);
  }

  @Override
  public <U extends @Nullable Object> U reduce(
      U identity, BiFunction<U, ? super T, U> accumulator, BinaryOperator<U> combiner) {
    return stage.reduce(identity, accumulator, combiner);
  }

  @Override
  public <R extends @Nullable Object> Stream<R> gather(Gatherer<? super T, ?, R> gatherer) {
    return new ConfinedStream<>(stage.gather(gatherer));
  }

  @Override
  public <R extends @Nullable Object> R collect(
      Supplier<R> supplier, BiConsumer<R, ? super T> accumulator, BiConsumer<R, R> combiner) {
    return stage.collect(supplier, accumulator, combiner);
  }

  @Override
  public <R extends @Nullable Object, A extends @Nullable Object> R collect(
      Collector<? super T, A, R> collector) {
    return stage.collect(collector);
  }

  @Override
  public List<T> toList() {
    return stage.toList();
  }

  @Override
  public Optional<T> min(Comparator<? super T> comparator) {
    return stage.min(comparator);
  }

  @Override
  public Optional<T> max(Comparator<? super T> comparator) {
    return stage.max(comparator);
  }

  @Override
  public long count() {
    return stage.count();
  }

  @Override
  public boolean anyMatch(Predicate<? super T> predicate) {
    return stage.anyMatch(predicate);
  }

  @Override
  public boolean allMatch(Predicate<? super T> predicate) {
    return stage.allMatch(predicate);
  }

  @Override
  public boolean noneMatch(Predicate<? super T> predicate) {
    return stage.noneMatch(predicate);
  }

  @Override
  public Optional<T> findFirst() {
    return stage.findFirst();
  }

  @Override
  public Optional<T> findAny() {
    return stage.findAny();
  }
}
