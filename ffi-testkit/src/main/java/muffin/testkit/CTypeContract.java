package muffin.testkit;

import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import muffin.api.CType;
import muffin.testkit.laws.AnnotationLaws;
import muffin.testkit.laws.CallLaws;
import muffin.testkit.laws.Law;
import muffin.testkit.laws.MemoryLaws;
import muffin.testkit.laws.NestingLaws;
import muffin.testkit.laws.ProviderLaws;
import muffin.testkit.laws.RefusalLaws;
import muffin.testkit.laws.SerdeLaws;
import muffin.testkit.laws.Specimen;
import muffin.testkit.laws.ThreadLaw;
import muffin.testkit.laws.WriteBackLaw;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.PropertyDefaults;
import net.jqwik.api.Provide;
import net.jqwik.api.ShrinkingMode;
import net.jqwik.api.Tag;
import net.jqwik.api.lifecycle.AddLifecycleHook;
import net.jqwik.api.lifecycle.PropagationMode;
import org.jspecify.annotations.Nullable;
import org.opentest4j.TestAbortedException;

/**
 * The laws that every type must obey. Extend it, {@linkplain #describe describe} the type, and
 * jqwik runs each law as a property of the subclass.
 *
 * <p>A failure gives the law, the shrunk value, a hex dump with the offending bytes marked, and the
 * seed; the system property {@code muffin.seed} sets that. A law that has nothing to check, such as
 * the one for invalid values when none are given, is reported as skipped, with the reason. Annotate
 * the subclass with {@link PropertyDefaults} for another number of tries.
 *
 * @param <T> the Java type
 */
@PropertyDefaults(tries = 50)
@AddLifecycleHook(value = LawHook.class, propagateTo = PropagationMode.ALL_DESCENDANTS)
public abstract class CTypeContract<T> {
  private @Nullable TypeUnderTest<T> description;
  private @Nullable Specimen<T> specimen;

  /** For a subclass. */
  protected CTypeContract() {}

  /** {@return the type, and what else is known of it} It is called once for each law. */
  protected abstract TypeUnderTest<T> describe();

  /**
   * Law 1: a value survives a round trip at any aligned offset, in native and in heap memory.
   *
   * @param value a valid value
   */
  @Property
  public final void law01SurvivesARoundTrip(@ForAll("values") T value) {
    check(Law.ROUND_TRIP, value, () -> new MemoryLaws<>(specimen()).roundTrip(value));
  }

  /**
   * Law 2: the size is a multiple of the alignment, which is a power of two, the JDK layout agrees,
   * and a place that is misaligned or too small is refused.
   *
   * @param value a valid value
   */
  @Property(tries = 5)
  public final void law02HasASoundLayout(@ForAll("values") T value) {
    check(Law.LAYOUT, value, () -> new MemoryLaws<>(specimen()).layout(value));
  }

  /**
   * Law 3: nothing is read or written outside the value's bytes and what it allocates.
   *
   * @param value a valid value
   */
  @Property
  public final void law03StaysWithinItsBytes(@ForAll("values") T value) {
    check(Law.BOUNDS, value, () -> new SerdeLaws<>(specimen()).staysWithinBounds(value));
  }

  /**
   * Law 4: the bytes written do not depend on what was there, in place or in what is allocated.
   *
   * @param value a valid value
   */
  @Property
  public final void law04IgnoresWhatWasThere(@ForAll("values") T value) {
    check(Law.DETERMINISM, value, () -> new SerdeLaws<>(specimen()).ignoresWhatWasThere(value));
  }

  /**
   * Law 5: a decoded value outlives the memory that it came from, unless the type {@linkplain
   * TypeUnderTest#borrowing borrows}.
   *
   * @param value a valid value
   */
  @Property
  public final void law05OutlivesItsMemory(@ForAll("values") T value) {

    if (!description().borrows()) {
      check(Law.INDEPENDENCE, value, () -> new MemoryLaws<>(specimen()).outlivesItsMemory(value));
    }
  }

  /**
   * Law 6: it works as a member of a struct, packed or not.
   *
   * @param value a valid value
   */
  @Property
  public final void law06WorksAsAMember(@ForAll("values") T value) {
    check(Law.MEMBER, value, () -> new NestingLaws<>(specimen()).asMember(value));
  }

  /**
   * Law 7: it works as an element of an array.
   *
   * @param first a valid value
   * @param second another
   */
  @Property
  public final void law07WorksAsAnElement(@ForAll("values") T first, @ForAll("values") T second) {
    check(
        Law.ELEMENT,
        List.of(first, second),
        () -> new NestingLaws<>(specimen()).asElement(first, second));
  }

  /**
   * Law 8: it survives a real downcall, as an argument and as the result. An array or a {@code Ref}
   * is copied in the directions that it declares.
   *
   * @param value a valid value
   * @param other what the callee leaves in a {@code Ref}
   */
  @Property(tries = 25)
  public final void law08SurvivesADowncall(@ForAll("values") T value, @ForAll("values") T other) {
    check(Law.DOWNCALL, value, () -> new CallLaws<>(specimen()).downcall(value, other));
  }

  /**
   * Law 9: it survives a real upcall, as an argument and as the result.
   *
   * @param value a valid value
   */
  @Property(tries = 25)
  public final void law09SurvivesAnUpcall(@ForAll("values") T value) {
    check(Law.UPCALL, value, () -> new CallLaws<>(specimen()).upcall(value));
  }

  /**
   * Law 10: it survives being moved by C, here by {@code memcpy} into a {@code Ref}.
   *
   * @param value a valid value
   */
  @Property(tries = 25)
  public final void law10SurvivesBeingMoved(@ForAll("values") T value) {

    if (!description().borrows()) {
      check(Law.MOVE, value, () -> new CallLaws<>(specimen()).moved(value));
    }
  }

  /**
   * Law 11: an {@linkplain TypeUnderTest#invalid invalid} value throws {@link
   * IllegalArgumentException} before C runs, and leaves nothing behind: memory is as it was, and
   * the next value is not affected.
   *
   * @param next a valid value
   */
  @Property(tries = 5)
  public final void law11RefusesInvalidValues(@ForAll("values") T next) {

    for (T invalid : description().invalidValues()) {
      check(Law.INVALID, invalid, () -> new RefusalLaws<>(specimen()).refuses(invalid, next));
    }
  }

  /**
   * Law 12: it leaks nothing. The copy that a pointer leads to comes from the encoder, which frees
   * it.
   *
   * @param value a valid value
   */
  @Property(tries = 25)
  public final void law12LeaksNothing(@ForAll("values") T value) {
    check(Law.OWNERSHIP, value, () -> new SerdeLaws<>(specimen()).allocatesFromTheEncoder(value));
  }

  /**
   * Law 13: for a pointer, NULL is {@code null} both ways and nothing else is. Any other type
   * refuses {@code null}.
   *
   * @param value a valid value
   */
  @Property
  public final void law13FollowsTheNullRule(@ForAll("values") T value) {
    check(Law.NULL, value, () -> new RefusalLaws<>(specimen()).followsTheNullRule(value));
  }

  /**
   * Law 14: it is safe from many threads at once. A race does not repeat at will, so the values are
   * not shrunk.
   *
   * @param first a valid value
   * @param second another
   */
  @Property(tries = 5, shrinking = ShrinkingMode.OFF)
  public final void law14IsSafeFromManyThreads(
      @ForAll("values") T first, @ForAll("values") T second) {
    check(
        Law.THREADS,
        List.of(first, second),
        () -> new ThreadLaw<>(specimen()).check(first, second));
  }

  /**
   * Law 15: {@link java.util.ServiceLoader} finds the provider, on the module path and on the class
   * path.
   */
  @Example
  public final void law15IsFoundByServiceLoader() {
    Law.SERVICE.check(providerLaws()::isFound);
  }

  /** Law 16: the provider declines types that are not its own. */
  @Example
  public final void law16DeclinesOtherTypes() {
    ProviderLaws laws = providerLaws();
    Law.DECLINING.check(() -> laws.declinesOthers(specimen().any().javaType()));
  }

  /**
   * Law 17: the C compiler agrees with the type's {@linkplain TypeUnderTest#spelled(String,
   * String...) spelling}. It alone runs a program on the host, and is tagged {@code host}.
   */
  @Example
  @Tag("host")
  public final void law17MatchesItsHeader() {
    Consumer<CType<T>> check =
        description()
            .headerCheck()
            .orElseThrow(() -> new TestAbortedException("no C spelling was given"));
    Law.HEADER.check(() -> check.accept(specimen().any()));
  }

  /**
   * Law 18: as a parameter that is in-out, or marked {@code @Out}, it gives back what C wrote, or
   * it is refused.
   *
   * @param value a valid value
   * @param other what the callee leaves in a {@code Ref}
   */
  @Property(tries = 25)
  public final void law18GivesBackWhatCWrote(@ForAll("values") T value, @ForAll("values") T other) {
    Optional<AnnotationLaws<T>> laws = description().annotationLaws();
    check(
        Law.WRITE_BACK,
        value,
        () ->
            new WriteBackLaw<>(specimen())
                .check(() -> laws.flatMap(AnnotationLaws::asOut), value, other));
  }

  /** Law 19: an annotation that no provider reads is refused, on it or on a type argument. */
  @Example
  public final void law19RefusesUnreadAnnotations() {
    AnnotationLaws<T> laws = description().annotationLaws().orElseThrow(CTypeContract::noProvider);
    Law.ANNOTATIONS.check(laws::refusesAnUnknownOne);
  }

  final boolean derivesValues() {
    return description().derivesValues();
  }

  @Provide
  final Arbitrary<T> values() {
    return description().valuesOf(specimen().any());
  }

  private void check(Law law, @Nullable Object value, Runnable body) {
    law.check(specimen().any(), value, body);
  }

  /** The hook reports it, as jqwik takes an abort within a property for a rejected value. */
  final Optional<String> reasonToSkip(String law) {
    if (description().borrows() && (law.startsWith("law05") || law.startsWith("law10"))) {
      return Optional.of("the type says that it borrows");
    }
    return description().invalidValues().isEmpty() && law.startsWith("law11")
        ? Optional.of("no invalid values were given")
        : Optional.empty();
  }

  private ProviderLaws providerLaws() {
    return description().providerLaws().orElseThrow(CTypeContract::noProvider);
  }

  private static TestAbortedException noProvider() {
    return new TestAbortedException("a type that is built by hand has no provider");
  }

  private TypeUnderTest<T> description() {
    if (description == null) {
      description = describe();
    }
    return description;
  }

  private Specimen<T> specimen() {
    if (specimen == null) {
      specimen = description().specimen();
    }
    return specimen;
  }
}
