package muffin.bench.program;

import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/**
 * The base of every JMH class. Each benchmark method is named for its contender, and all return the
 * same result. Arguments lie in fields that are not final, so that the JIT cannot fold them.
 */
@State(Scope.Thread)
public abstract class Contest {
  /** The 33 characters of every case that passes a short string. */
  protected static final String TEXT = "/usr/share/dict/british-english.1";

  /** Whose {@link Crowd} runs hot first: {@code muffin}, {@code ffm} or {@code none}. */
  @Param("none")
  public String crowd;

  /** Fills the JIT's profiles as a large program would. */
  @Setup
  public void gatherCrowd() throws Throwable {
    if (!crowd.equals("none")) {
      Crowd.runHot(crowd);
    }
  }
}
