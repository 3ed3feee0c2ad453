package muffin.testkit.values;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.LongBinaryOperator;

/**
 * The numbers that one value is made from. A new tape draws them at random, favouring edges; a
 * recorded one plays them back, so that a value shrinks when its numbers do.
 */
final class Tape {
  static final LongBinaryOperator SIMPLEST = (_, _) -> 0;

  private final List<Long> recorded;
  private final LongBinaryOperator beyond;
  private final List<Long> taken = new ArrayList<>();

  /** Beyond the recorded numbers, the operator chooses one from each range. */
  Tape(List<Long> recorded, LongBinaryOperator beyond) {
    this.recorded = recorded;
    this.beyond = beyond;
  }

  static Tape random(Random random) {
    return new Tape(List.of(), (min, max) -> draw(random, min, max));
  }

  List<Long> taken() {
    return List.copyOf(taken);
  }

  long between(long min, long max) {
    if (min > max) {
      throw new IllegalStateException(
          "a sampler asked for a number between " + min + " and " + max);
    }
    long wanted =
        taken.size() < recorded.size() ? recorded.get(taken.size()) : beyond.applyAsLong(min, max);
    long chosen = Math.clamp(wanted, min, max);
    taken.add(chosen);
    return chosen;
  }

  private static long draw(Random random, long min, long max) {
    long span = max - min;
    if (span >= 0 && span < 32) {
      return min + random.nextLong(span + 1);
    }
    long sign = min < 0 && random.nextBoolean() ? -1 : 1;
    long edge =
        switch (random.nextInt(10)) {
          case 0 -> min + random.nextInt(2);
          case 1 -> max - random.nextInt(2);
          case 2 -> sign * random.nextInt(3);
          case 3 ->
              sign * (1L << (random.nextInt(1, 9) * Byte.SIZE - random.nextInt(2)))
                  - random.nextInt(2);
          case 4, 5 -> sign * (random.nextLong() >>> random.nextInt(1, Long.SIZE));
          default -> random.nextLong(min, max);
        };
    return edge >= min && edge <= max ? edge : random.nextLong(min, max);
  }
}
