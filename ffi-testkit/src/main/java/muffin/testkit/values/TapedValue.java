package muffin.testkit.values;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import muffin.api.CType;
import net.jqwik.api.Shrinkable;
import net.jqwik.api.ShrinkingDistance;

/** A value that jqwik shrinks by shrinking the numbers that it was made from. */
final class TapedValue<T> implements Shrinkable<T> {
  private static final int MAX_REJECTIONS = 1000;
  private static final int MAX_CUT = 3;

  private final CType<T> type;
  private final List<Long> numbers;

  private TapedValue(CType<T> type, List<Long> numbers) {
    this.type = type;
    this.numbers = numbers;
  }

  static <T> TapedValue<T> draw(CType<T> type, Random random) {
    for (int attempt = 1; ; attempt++) {
      try {
        return play(type, Tape.random(random));
      } catch (ValueMaker.Rejected rejected) {
        if (attempt == MAX_REJECTIONS) {
          throw new IllegalArgumentException(
              "cannot derive values of "
                  + type.javaType().getName()
                  + ": its conversion from C refused "
                  + MAX_REJECTIONS
                  + " in a row. Give an Arbitrary, or give the type a sampler.",
              rejected.getCause());
        }
      }
    }
  }

  private static <T> TapedValue<T> play(CType<T> type, Tape tape) {
    new ValueMaker(tape).valueOf(type);
    return new TapedValue<>(type, tape.taken());
  }

  /** A new instance each time, as a law may change an array or a {@code Ref}. */
  @Override
  public T value() {
    return new ValueMaker(new Tape(numbers, Tape.SIMPLEST)).valueOf(type);
  }

  @Override
  public Stream<Shrinkable<T>> shrink() {
    ShrinkingDistance distance = distance();
    return IntStream.range(0, numbers.size())
        .boxed()
        .flatMap(index -> simplerAt(index).stream())
        .flatMap(changed -> attempt(type, new Tape(changed, Tape.SIMPLEST)))
        .filter(simpler -> simpler.distance().compareTo(distance) < 0);
  }

  private List<List<Long>> simplerAt(int index) {
    List<List<Long>> simpler = new ArrayList<>();
    long number = numbers.get(index);
    for (long step = number; step != 0; step /= 2) {
      simpler.add(changed(index, number - step, 0));
    }
    // A small number may be a length: shorten it, and drop the element that follows it.
    for (int cut = 1;
        number > 0 && number <= numbers.size() && cut <= MAX_CUT && index + cut < numbers.size();
        cut++) {
      simpler.add(changed(index, number - 1, cut));
    }
    return simpler;
  }

  private List<Long> changed(int index, long number, int cut) {
    List<Long> copy = new ArrayList<>(numbers);
    copy.set(index, number);
    copy.subList(index + 1, index + 1 + cut).clear();
    return copy;
  }

  /** The value on a tape, unless a conversion refuses it. */
  static <T> Stream<Shrinkable<T>> attempt(CType<T> type, Tape tape) {
    try {
      return Stream.of(play(type, tape));
    } catch (ValueMaker.Rejected rejected) {
      return Stream.empty();
    }
  }

  @Override
  public ShrinkingDistance distance() {
    long high = 0;
    long low = 0;
    for (long number : numbers) {
      long magnitude = number < 0 ? -number : number; // Read as unsigned.
      high += magnitude >>> Integer.SIZE;
      low += magnitude & 0xffff_ffffL;
    }
    return ShrinkingDistance.of(numbers.size(), high, low);
  }
}
