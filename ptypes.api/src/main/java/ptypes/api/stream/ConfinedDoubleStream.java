package ptypes.api.stream;

import java.util.DoubleSummaryStatistics;
import java.util.OptionalDouble;
import java.util.PrimitiveIterator;
import java.util.Spliterator;
import java.util.function.BiConsumer;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleConsumer;
import java.util.function.DoubleFunction;
import java.util.function.DoublePredicate;
import java.util.function.DoubleToIntFunction;
import java.util.function.DoubleToLongFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ObjDoubleConsumer;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A stream of doubles that cannot be made parallel. */
final class ConfinedDoubleStream extends ConfinedStage<Double, DoubleStream>
    implements DoubleStream {
  ConfinedDoubleStream(DoubleStream stage) {
    super(stage);
  }

  @Override
  public DoubleStream parallel() {
    return this;
  }

  @Override
  public DoubleStream sequential() {
    return this;
  }

  @Override
  DoubleStream confine(DoubleStream next) {
    return new ConfinedDoubleStream(next);
  }

  @Override
  public DoubleStream filter(DoublePredicate predicate) {
    return new ConfinedDoubleStream(stage.filter(predicate));
  }

  @Override
  public DoubleStream map(DoubleUnaryOperator mapper) {
    return new ConfinedDoubleStream(stage.map(mapper));
  }

  @Override
  public <U extends @Nullable Object> Stream<U> mapToObj(DoubleFunction<? extends U> mapper) {
    return new ConfinedStream<>(stage.mapToObj(mapper));
  }

  @Override
  public IntStream mapToInt(DoubleToIntFunction mapper) {
    return new ConfinedIntStream(stage.mapToInt(mapper));
  }

  @Override
  public LongStream mapToLong(DoubleToLongFunction mapper) {
    return new ConfinedLongStream(stage.mapToLong(mapper));
  }

  @Override
  public DoubleStream flatMap(DoubleFunction<? extends DoubleStream> mapper) {
    return new ConfinedDoubleStream(stage.flatMap(mapper));
  }

  @Override
  public DoubleStream mapMulti(DoubleMapMultiConsumer mapper) {
    return new ConfinedDoubleStream(stage.mapMulti(mapper));
  }

  @Override
  public DoubleStream distinct() {
    return new ConfinedDoubleStream(stage.distinct());
  }

  @Override
  public DoubleStream sorted() {
    return new ConfinedDoubleStream(stage.sorted());
  }

  @Override
  public DoubleStream peek(DoubleConsumer action) {
    return new ConfinedDoubleStream(stage.peek(action));
  }

  @Override
  public DoubleStream limit(long count) {
    return new ConfinedDoubleStream(stage.limit(count));
  }

  @Override
  public DoubleStream skip(long count) {
    return new ConfinedDoubleStream(stage.skip(count));
  }

  @Override
  public DoubleStream takeWhile(DoublePredicate predicate) {
    return new ConfinedDoubleStream(stage.takeWhile(predicate));
  }

  @Override
  public DoubleStream dropWhile(DoublePredicate predicate) {
    return new ConfinedDoubleStream(stage.dropWhile(predicate));
  }

  @Override
  public void forEach(DoubleConsumer action) {
    stage.forEach(action);
  }

  @Override
  public void forEachOrdered(DoubleConsumer action) {
    stage.forEachOrdered(action);
  }

  @Override
  public double[] toArray() {
    return stage.toArray();
  }

  @Override
  public double reduce(double identity, DoubleBinaryOperator accumulator) {
    return stage.reduce(identity, accumulator);
  }

  @Override
  public OptionalDouble reduce(DoubleBinaryOperator accumulator) {
    return stage.reduce(accumulator);
  }

  @Override
  public <R extends @Nullable Object> R collect(
      Supplier<R> supplier, ObjDoubleConsumer<R> accumulator, BiConsumer<R, R> combiner) {
    return stage.collect(supplier, accumulator, combiner);
  }

  @Override
  public double sum() {
    return stage.sum();
  }

  @Override
  public OptionalDouble min() {
    return stage.min();
  }

  @Override
  public OptionalDouble max() {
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
  public DoubleSummaryStatistics summaryStatistics() {
    return stage.summaryStatistics();
  }

  @Override
  public boolean anyMatch(DoublePredicate predicate) {
    return stage.anyMatch(predicate);
  }

  @Override
  public boolean allMatch(DoublePredicate predicate) {
    return stage.allMatch(predicate);
  }

  @Override
  public boolean noneMatch(DoublePredicate predicate) {
    return stage.noneMatch(predicate);
  }

  @Override
  public OptionalDouble findFirst() {
    return stage.findFirst();
  }

  @Override
  public OptionalDouble findAny() {
    return stage.findAny();
  }

  @Override
  public Stream<Double> boxed() {
    return new ConfinedStream<>(stage.boxed());
  }

  @Override
  public PrimitiveIterator.OfDouble iterator() {
    return stage.iterator();
  }

  @Override
  public Spliterator.OfDouble spliterator() {
    return stage.spliterator();
  }
}
