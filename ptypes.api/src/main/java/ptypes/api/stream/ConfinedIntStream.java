package ptypes.api.stream;

import java.util.IntSummaryStatistics;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.PrimitiveIterator;
import java.util.Spliterator;
import java.util.function.BiConsumer;
import java.util.function.IntBinaryOperator;
import java.util.function.IntConsumer;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.function.IntToLongFunction;
import java.util.function.IntUnaryOperator;
import java.util.function.ObjIntConsumer;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A stream of ints that cannot be made parallel. */
final class ConfinedIntStream extends ConfinedStage<Integer, IntStream> implements IntStream {
  ConfinedIntStream(IntStream stage) {
    super(stage);
  }

  @Override
  public IntStream parallel() {
    return this;
  }

  @Override
  public IntStream sequential() {
    return this;
  }

  @Override
  IntStream confine(IntStream next) {
    return new ConfinedIntStream(next);
  }

  @Override
  public IntStream filter(IntPredicate predicate) {
    return new ConfinedIntStream(stage.filter(predicate));
  }

  @Override
  public IntStream map(IntUnaryOperator mapper) {
    return new ConfinedIntStream(stage.map(mapper));
  }

  @Override
  public <U extends @Nullable Object> Stream<U> mapToObj(IntFunction<? extends U> mapper) {
    return new ConfinedStream<>(stage.mapToObj(mapper));
  }

  @Override
  public LongStream mapToLong(IntToLongFunction mapper) {
    return new ConfinedLongStream(stage.mapToLong(mapper));
  }

  @Override
  public DoubleStream mapToDouble(IntToDoubleFunction mapper) {
    return new ConfinedDoubleStream(stage.mapToDouble(mapper));
  }

  @Override
  public IntStream flatMap(IntFunction<? extends IntStream> mapper) {
    return new ConfinedIntStream(stage.flatMap(mapper));
  }

  @Override
  public IntStream mapMulti(IntMapMultiConsumer mapper) {
    return new ConfinedIntStream(stage.mapMulti(mapper));
  }

  @Override
  public IntStream distinct() {
    return new ConfinedIntStream(stage.distinct());
  }

  @Override
  public IntStream sorted() {
    return new ConfinedIntStream(stage.sorted());
  }

  @Override
  public IntStream peek(IntConsumer action) {
    return new ConfinedIntStream(stage.peek(action));
  }

  @Override
  public IntStream limit(long count) {
    return new ConfinedIntStream(stage.limit(count));
  }

  @Override
  public IntStream skip(long count) {
    return new ConfinedIntStream(stage.skip(count));
  }

  @Override
  public IntStream takeWhile(IntPredicate predicate) {
    return new ConfinedIntStream(stage.takeWhile(predicate));
  }

  @Override
  public IntStream dropWhile(IntPredicate predicate) {
    return new ConfinedIntStream(stage.dropWhile(predicate));
  }

  @Override
  public void forEach(IntConsumer action) {
    stage.forEach(action);
  }

  @Override
  public void forEachOrdered(IntConsumer action) {
    stage.forEachOrdered(action);
  }

  @Override
  public int[] toArray() {
    return stage.toArray();
  }

  @Override
  public int reduce(int identity, IntBinaryOperator accumulator) {
    return stage.reduce(identity, accumulator);
  }

  @Override
  public OptionalInt reduce(IntBinaryOperator accumulator) {
    return stage.reduce(accumulator);
  }

  @Override
  public <R extends @Nullable Object> R collect(
      Supplier<R> supplier, ObjIntConsumer<R> accumulator, BiConsumer<R, R> combiner) {
    return stage.collect(supplier, accumulator, combiner);
  }

  @Override
  public int sum() {
    return stage.sum();
  }

  @Override
  public OptionalInt min() {
    return stage.min();
  }

  @Override
  public OptionalInt max() {
    return stage.max();
  }

  @Override
  public long count() {
    return stage.count();
  }

  @Override
  public OptionalDouble average() {
    return stage.average();
  }

  @Override
  public IntSummaryStatistics summaryStatistics() {
    return stage.summaryStatistics();
  }

  @Override
  public boolean anyMatch(IntPredicate predicate) {
    return stage.anyMatch(predicate);
  }

  @Override
  public boolean allMatch(IntPredicate predicate) {
    return stage.allMatch(predicate);
  }

  @Override
  public boolean noneMatch(IntPredicate predicate) {
    return stage.noneMatch(predicate);
  }

  @Override
  public OptionalInt findFirst() {
    return stage.findFirst();
  }

  @Override
  public OptionalInt findAny() {
    return stage.findAny();
  }

  @Override
  public LongStream asLongStream() {
    return new ConfinedLongStream(stage.asLongStream());
  }

  @Override
  public DoubleStream asDoubleStream() {
    return new ConfinedDoubleStream(stage.asDoubleStream());
  }

  @Override
  public Stream<Integer> boxed() {
    return new ConfinedStream<>(stage.boxed());
  }

  @Override
  public PrimitiveIterator.OfInt iterator() {
    return stage.iterator();
  }

  @Override
  public Spliterator.OfInt spliterator() {
    return stage.spliterator();
  }
}
