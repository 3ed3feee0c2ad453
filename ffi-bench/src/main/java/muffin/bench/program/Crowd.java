package muffin.bench.program;

import java.util.HashSet;
import java.util.Set;

/** Runs over fifty other functions, of twenty-five other types, until they are compiled. */
final class Crowd {
  private static final int ROUNDS = 20_000;
  private static final Set<String> HOT = new HashSet<>();

  private Crowd() {}

  /** Does it through Muffin or through FFM, once in a JVM. */
  static synchronized void runHot(String contender) throws Throwable {
    if (HOT.add(contender)) {
      boolean muffin = contender.equals("muffin");
      for (int i = 0; i < ROUNDS; i++) {
        if (muffin) {
          MuffinCrowd.round(i);
        } else {
          FfmCrowd.round(i);
        }
      }
    }
  }
}
