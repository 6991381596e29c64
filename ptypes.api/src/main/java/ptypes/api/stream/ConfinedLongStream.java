package ptypes.api.stream;

import java.util.LongSummaryStatistics;
import java.util.OptionalDouble;
import java.util.OptionalLong;
import java.util.PrimitiveIterator;
import java.util.Spliterator;
import java.util.function.BiConsumer;
import java.util.function.LongBinaryOperator;
import java.util.function.LongConsumer;
import java.util.function.LongFunction;
import java.util.function.LongPredicate;
import java.util.function.LongToDoubleFunction;
import java.util.function.LongToIntFunction;
import java.util.function.LongUnaryOperator;
import java.util.function.ObjLongConsumer;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A stream of longs that cannot be made parallel. */
final class ConfinedLongStream extends ConfinedStage<Long, LongStream> implements LongStream {
  ConfinedLongStream(LongStream stage) {
    super(stage);
  }

  @Override
  public LongStream parallel() {
    return this;
  }

  @Override
  public LongStream sequential() {
    return this;
  }

  @Override
  LongStream confine(LongStream next) {
    return new ConfinedLongStream(next);
  }

  @Override
  public LongStream filter(LongPredicate predicate) {
    return new ConfinedLongStream(stage.filter(predicate));
  }

  @Override
  public LongStream map(LongUnaryOperator mapper) {
    return new ConfinedLongStream(stage.map(mapper));
  }

  @Override
  public <U extends @Nullable Object> Stream<U> mapToObj(LongFunction<? extends U> mapper) {
    return new ConfinedStream<>(stage.mapToObj(mapper));
  }

  @Override
  public IntStream mapToInt(LongToIntFunction mapper) {
    return new ConfinedIntStream(stage.mapToInt(mapper));
  }

  @Override
  public DoubleStream mapToDouble(LongToDoubleFunction mapper) {
    return new ConfinedDoubleStream(stage.mapToDouble(mapper));
  }

  @Override
  public LongStream flatMap(LongFunction<? extends LongStream> mapper) {
    return new ConfinedLongStream(stage.flatMap(mapper));
  }

  @Override
  public LongStream mapMulti(LongMapMultiConsumer mapper) {
    return new ConfinedLongStream(stage.mapMulti(mapper));
  }

  @Override
  public LongStream distinct() {
    return new ConfinedLongStream(stage.distinct());
  }

  @Override
  public LongStream sorted() {
    return new ConfinedLongStream(stage.sorted());
  }

  @Override
  public LongStream peek(LongConsumer action) {
    return new ConfinedLongStream(stage.peek(action));
  }

  @Override
  public LongStream limit(long count) {
    return new ConfinedLongStream(stage.limit(count));
  }

  @Override
  public LongStream skip(long count) {
    return new ConfinedLongStream(stage.skip(count));
  }

  @Override
  public LongStream takeWhile(LongPredicate predicate) {
    return new ConfinedLongStream(stage.takeWhile(predicate));
  }

  @Override
  public LongStream dropWhile(LongPredicate predicate) {
    return new ConfinedLongStream(stage.dropWhile(predicate));
  }

  @Override
  public void forEach(LongConsumer action) {
    stage.forEach(action);
  }

  @Override
  public void forEachOrdered(LongConsumer action) {
    stage.forEachOrdered(action);
  }

  @Override
  public long[] toArray() {
    return stage.toArray();
  }

  @Override
  public long reduce(long identity, LongBinaryOperator accumulator) {
    return stage.reduce(identity, accumulator);
  }

  @Override
  public OptionalLong reduce(LongBinaryOperator accumulator) {
    return stage.reduce(accumulator);
  }

  @Override
  public <R extends @Nullable Object> R collect(
      Supplier<R> supplier, ObjLongConsumer<R> accumulator, BiConsumer<R, R> combiner) {
    return stage.collect(supplier, accumulator, combiner);
  }

  @Override
  public long sum() {
    return stage.sum();
  }

  @Override
  public OptionalLong min() {
    return stage.min();
  }

  @Override
  public OptionalLong max() {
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
  public LongSummaryStatistics summaryStatistics() {
    return stage.summaryStatistics();
  }

  @Override
  public boolean anyMatch(LongPredicate predicate) {
    return stage.anyMatch(predicate);
  }

  @Override
  public boolean allMatch(LongPredicate predicate) {
    return stage.allMatch(predicate);
  }

  @Override
  public boolean noneMatch(LongPredicate predicate) {
    return stage.noneMatch(predicate);
  }

  @Override
  public OptionalLong findFirst() {
    return stage.findFirst();
  }

  @Override
  public OptionalLong findAny() {
    return stage.findAny();
  }

  @Override
  public DoubleStream asDoubleStream() {
    return new ConfinedDoubleStream(stage.asDoubleStream());
  }

  @Override
  public Stream<Long> boxed() {
    return new ConfinedStream<>(stage.boxed());
  }

  @Override
  public PrimitiveIterator.OfLong iterator() {
    return stage.iterator();
  }

  @Override
  public Spliterator.OfLong spliterator() {
    return stage.spliterator();
  }
}
