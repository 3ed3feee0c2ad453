package muffin.tests.binding;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Map;
import java.util.stream.Collectors;
import muffin.api.CFunction;
import muffin.api.Ptr;
import muffin.api.Ref;
import muffin.api.annotation.C;
import muffin.api.annotation.Critical;
import muffin.api.annotation.In;
import muffin.api.annotation.Symbol;
import muffin.core.TypeRegistry;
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
  }

  interface OfDoubles extends Many<Double> {}

  @Test
  void eachParameterAndResultHasItsOwnType() {
    Map<String, CFunction> functions =
        TypeRegistry.standard().describe(OfDoubles.class).entries().stream()
            .filter(entry -> entry.name().startsWith("c"))
            .collect(
                Collectors.toMap(
                    SymbolSpec::name, entry -> ((SymbolSpec.Callable) entry.kind()).function()));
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
    assertThat(functions.get("c8").traits()).containsExactly(CFunction.Trait.CRITICAL);
  }
}
