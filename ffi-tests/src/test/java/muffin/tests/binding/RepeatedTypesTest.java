package muffin.tests.binding;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import muffin.api.CFunction;
import muffin.api.CFunction.Trait;
import muffin.api.Ptr;
import muffin.api.Ref;
import muffin.api.TailCall;
import muffin.api.annotation.C;
import muffin.api.annotation.CountedBy;
import muffin.api.annotation.Critical;
import muffin.api.annotation.FailsWith;
import muffin.api.annotation.In;
import muffin.api.annotation.SetsErrno;
import muffin.api.annotation.Symbol;
import muffin.api.annotation.Unwinds;
import muffin.api.annotation.Weak;
import muffin.core.Library;
import muffin.core.TypeRegistry;
import muffin.core.error.BindingException;
import muffin.core.spec.SymbolSpec;
import muffin.types.std.Sized;
import org.junit.jupiter.api.Test;

/** A large interface reuses the types that it has read, and must tell apart all that differ. */
class RepeatedTypesTest {
  /** Methods are read by the order of their names, so these come first, and are enough. */
  interface Many<T> {
    void a0();

    void a1();

    void a2();

    void a3();

    void a4();

    void a5();

    void a6();

    void a7();

    void a8();

    void a9();

    long b0(long number, int[] array, Ptr<Integer> pointer, Ref<Long> cell, T variable);

    @C("size_t")
    long b1(@C("unsigned") long number, @In int[] array);

    long c0(@C("unsigned short") long number);

    long c1(long number, @C("unsigned") long other);

    @C("unsigned char")
    long c2(long number);

    long c3(@C("size_t") long number);

    long c4(Ptr<Short> pointer);

    long c5(Ptr<@C("unsigned short") Integer> pointer);

    long c6(Ref<Long> cell, Ptr<Integer> pointer, Ref<Ptr<Long>> deeper);

    long c7(@Sized int[] array);

    @Critical
    @Symbol("other")
    long c8(int[] array, T variable);

    long c9(int[] array);

    long c9(@C("int") long number);

    long d0(long one, long two);

    @SetsErrno
    long d1(long one, long two, long three);

    long d2(long one, long two, long three, long four) throws TailCall;

    long d3(long one, long two, long three, long four, long five);
  }

  interface OfDoubles extends Many<Double> {}

  @Unwinds
  interface Unwinding extends Many<Double> {}

  /** Each type is right where it first stands, and wrong later. */
  interface Misplaced {
    @Weak
    byte a0(Runnable callback, Ref<Long> cell, double number);

    @Weak
    byte a1(@CountedBy(parameter = 1) int[] array, int count);

    @Weak
    @Critical
    byte b0(Runnable callback);

    @Weak
    @FailsWith(300)
    byte b1(double number);

    @Weak
    byte b2(@CountedBy(parameter = 1) int[] array, double count);

    @Weak
    Ref<Long> b3();

    @Weak
    Ref<Long> b4(double number);

    @Weak
    byte c0(double number, Runnable callback);
  }

  @Test
  void aTypeThatPassedIsStillRefusedWhereItIsWrong() {
    assertThat(
            catchThrowableOfType(
                    BindingException.class, () -> Library.system().bind(Misplaced.class))
                .problems())
        .map(problem -> problem.substring(0, "Misplaced.b0".length()))
        .containsExactly(
            "Misplaced.b0", "Misplaced.b1", "Misplaced.b2", "Misplaced.b3", "Misplaced.b4");
  }

  @Test
  void eachFunctionHasItsOwnTraits() {
    assertThat(functionsOf(OfDoubles.class, "d").values())
        .map(CFunction::traits)
        .containsExactly(Set.of(), Set.of(Trait.SETS_ERRNO), Set.of(Trait.TAIL_CALLS), Set.of());
    assertThat(functionsOf(Unwinding.class, "d").get("d3").traits()).containsExactly(Trait.UNWINDS);
  }

  @Test
  void eachParameterAndResultHasItsOwnType() {
    Map<String, CFunction> functions = functionsOf(OfDoubles.class, "c");
    assertThat(
            functions.entrySet().stream()
                .map(it -> it.getValue().shape().declare(it.getKey().substring(0, 2))))
        .containsExactlyInAnyOrder(
            "int64_t c0(unsigned short)",
            "int64_t c1(int64_t, unsigned int)",
            "unsigned char c2(int64_t)",
            "int64_t c3(size_t)",
            "int64_t c4(int16_t *)",
            "int64_t c5(unsigned short *)",
            "int64_t c6(int64_t *, int32_t *, int64_t **)",
            "int64_t c7(int32_t *, size_t)",
            "int64_t c8(int32_t *, double)",
            "int64_t c9(int32_t *)",
            "int64_t c9(int)");
    assertThat(functions.get("c8").traits()).containsExactly(Trait.CRITICAL);
  }

  private static Map<String, CFunction> functionsOf(Class<?> type, String prefix) {
    Map<String, CFunction> functions = new TreeMap<>();
    for (SymbolSpec entry : TypeRegistry.standard().describe(type).entries()) {
      if (entry.name().startsWith(prefix)) {
        functions.put(entry.name(), ((SymbolSpec.Callable) entry.kind()).function());
      }
    }
    return functions;
  }
}
