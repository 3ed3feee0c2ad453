package muffin.testkit;

import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import muffin.core.Library;
import muffin.core.TypeRegistry;
import muffin.testkit.laws.ConventionLaws;
import net.jqwik.api.Example;
import org.opentest4j.TestAbortedException;

/**
 * The laws that every convention must obey. Extend it, name an interface that uses the convention,
 * and make one call that succeeds; jqwik runs each law as a test of the subclass. A law that has
 * nothing to check is reported as skipped, with the reason.
 *
 * @param <T> the interface
 */
public abstract class ConventionContract<T> {
  private final Class<?> convention;
  private final Class<T> type;

  /**
   * For a subclass.
   *
   * @param convention the class of the convention
   * @param type an interface with at least one method that uses it
   */
  protected ConventionContract(Class<?> convention, Class<T> type) {
    this.convention = convention;
    this.type = type;
  }

  /** {@return the library that has the interface's functions} */
  protected abstract Library library();

  /**
   * Makes calls that succeed, checks their results, and closes whatever they give. It must let any
   * exception pass, and may run on several threads at once.
   *
   * @param bound the bound interface
   */
  protected abstract void succeed(T bound);

  /**
   * {@return calls that the convention must turn into an exception; by default none}
   *
   * @param bound the bound interface
   */
  protected List<Runnable> failures(T bound) {
    return List.of();
  }

  /**
   * {@return how many of the things that the calls acquire are still held, if that can be counted}
   *
   * @param bound the bound interface
   */
  protected OptionalLong live(T bound) {
    return OptionalLong.empty();
  }

  /** {@return interfaces that use the convention where it cannot apply; by default none} */
  protected List<Class<?>> misuses() {
    return List.of();
  }

  /** {@return the check against the headers that declare the functions; by default none} */
  protected Optional<HeaderCheck> headers() {
    return Optional.empty();
  }

  /** {@return the registry; by default the standard one} */
  protected TypeRegistry registry() {
    return TypeRegistry.standard();
  }

  /** Law 1: {@code ServiceLoader} finds the convention, on the module path and the class path. */
  @Example
  public final void law01IsFound() {
    ConventionLaws.check(1, "the convention is found by ServiceLoader", () -> laws().isFound());
  }

  /** Law 2: the interface has the same C signatures each time that it is read, from any thread. */
  @Example
  public final void law02KeepsNoState() {
    ConventionLaws.check(2, "it gives the same signatures each time", () -> laws().keepsNoState());
  }

  /** Law 3: a method without the convention's annotation is left as it is. */
  @Example
  public final void law03LeavesOtherMethodsAlone() {
    ConventionLaws.check(3, "it leaves other methods alone", () -> laws().leavesOthersAlone());
  }

  /** Law 4: the calls succeed and fail as they should, from many threads, and leak nothing. */
  @Example
  public final void law04CallsWork() {
    ConventionLaws.check(
        4, "its calls succeed and fail as they should, and leak nothing", () -> laws().callsWork());
  }

  /**
   * Law 5: whatever throws, before or after the convention's actions, nothing leaks or is freed
   * twice.
   */
  @Example
  public final void law05SurvivesAFailureAtEachStep() {
    ConventionLaws.check(5, "a failure at any step leaks nothing", () -> laws().survivesFailures());
  }

  /** Law 6: where it cannot apply, {@code bind} says so, and the convention does not crash. */
  @Example
  public final void law06RefusesMisuse() {
    if (misuses().isEmpty()) {
      throw new TestAbortedException("no misuse is given");
    }
    ConventionLaws.check(
        6, "where it cannot apply, it is refused", () -> misuses().forEach(laws()::refuses));
  }

  /** Law 7: the C compiler agrees with the signatures that the convention gives. */
  @Example
  public final void law07AgreesWithTheHeaders() {
    HeaderCheck check = headers().orElseThrow(() -> new TestAbortedException("no header is given"));
    ConventionLaws.check(
        7, "the C compiler agrees", () -> check.withRegistry(registry()).verify(type));
  }

  private ConventionLaws<T> laws() {
    return new ConventionLaws<>(
        convention, type, library(), registry(), this::succeed, this::failures, this::live);
  }
}
