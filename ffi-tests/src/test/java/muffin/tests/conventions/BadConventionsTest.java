package muffin.tests.conventions;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import muffin.api.CTypes;
import muffin.api.CallBuilder;
import muffin.api.Handle;
import muffin.api.annotation.CountedBy;
import muffin.api.annotation.FunctionQualifier;
import muffin.api.annotation.Global;
import muffin.api.annotation.Symbol;
import muffin.api.spi.Convention;
import muffin.core.TypeRegistry;
import muffin.tests.conventions.Boxes.Box;
import muffin.types.std.CheckedBy;
import muffin.types.std.Consumed;
import muffin.types.std.NeverNull;
import muffin.types.std.OutResult;
import muffin.types.std.Sized;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@Tag("portable")
class BadConventionsTest {
  @Retention(RetentionPolicy.RUNTIME)
  @FunctionQualifier
  @interface Halves {}

  interface Extra extends Handle {
    int size();
  }

  interface Checked {
    @OutResult
    int get();
  }

  interface Unsized {
    void accept(ByteBuffer bytes);
  }

  interface Bad {
    @Symbol("fill")
    void notSizable(@Sized int number);

    @Symbol("fill")
    void notAnInteger(@Sized("double") byte[] bytes);

    @Symbol("fill")
    void twoLengths(@Sized @CountedBy(parameter = 1) byte[] bytes, int count);

    @Symbol("fill")
    void beyond(@Sized(at = 2) byte[] bytes);

    @Symbol("fill")
    void negative(@Sized(at = -1) byte[] bytes);

    @Symbol("fill")
    @OutResult(0)
    int twice(@Sized(at = 0) byte[] bytes);

    @Symbol("fill")
    @OutResult(1)
    int between(@Sized byte[] bytes);

    @Symbol("fill")
    @OutResult
    void noResult();

    @Symbol("fill")
    @CheckedBy("absent")
    void missing();

    @Symbol("fill")
    @CheckedBy("overloaded")
    void ambiguous();

    @Symbol("fill")
    @CheckedBy("missing")
    void isAbstract();

    @Symbol("fill")
    @CheckedBy("withText")
    void noSuchArgument(int number);

    @Symbol("fill")
    @CheckedBy("withText")
    @OutResult
    String twoTexts(String text);

    @Symbol("fill")
    @CheckedBy("withText")
    long wider(String text);

    @Symbol("fill")
    @CheckedBy("toText")
    Box otherResult();

    @Symbol("fill")
    void untaken(@Halves long number);

    @Symbol("fill")
    @Consumed
    Box consumedResult();

    @Symbol("fill")
    void consumedText(@Consumed String text);

    @Symbol("fill")
    void extra(Extra handle);

    @Symbol("fill")
    void asCallback(Checked f);

    @Symbol("fill")
    void unsized(Unsized f);

    @Symbol("fill")
    ByteBuffer unsizedResult();

    @Symbol("fill")
    void optionalNumber(Optional<Integer> number);

    @Symbol("fill")
    void neverNullNumber(@NeverNull int number);

    @Symbol("fill")
    @Global
    @OutResult
    int variable();

    @OutResult
    default int body() {
      return 0;
    }

    static void overloaded(int status) {}

    static void overloaded(long status) {}

    static void withText(int status, String text) {}

    static String toText(int status) {
      return "";
    }
  }

  interface Split {
    @Symbol("divide")
    @OutResult
    @CheckedBy("ok")
    int ratio(@Halves List<Integer> pair);

    static void ok(int status) {
      ResultsTest.Results.ok(status);
    }
  }

  private static final List<String> PROBLEMS =
      catchThrowable(() -> Boxes.library().bind(Bad.class))
          .getMessage()
          .lines()
          .map(String::strip)
          .toList();

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          notSizable, parameter 1      | @Sized applies to an array
          notAnInteger, parameter 1    | double
          twoLengths, parameter 1      | Keep one of them
          beyond                       | out of range. C's function has 2 parameters, so use 0 to 1
          negative                     | out of range
          twice                        | position 0 is used twice
          between                      | position 1 is used twice
          noResult                     | the method is void
          missing                      | has no such method. Declare it
          ambiguous                    | ambiguous: 2 methods
          isAbstract                   | Name a default, static or private method
          noSuchArgument               | no argument or out result has that type
          twoTexts                     | fits parameter 1 and the out result
          wider                        | let the check return the Java result
          otherResult                  | Make the two agree
          untaken, parameter 1         | no convention takes @Halves
          consumedResult, result       | @Consumed applies only to
          consumedText, parameter 1    | @Consumed does not apply
          extra, parameter 1           | size
          asCallback, parameter 1      | a callback cannot
          unsized, parameter 1         | @Sized
          unsizedResult, result        | @CountedBy
          optionalNumber, parameter 1  | Optional<@ByRef T>
          neverNullNumber, parameter 1 | @NeverNull applies to a pointer
          variable                     | a @Global is not called
          body                         | has no effect on a method that has a body
          """)
  void eachIsRefusedAtOnceWithItsPlaceAndFix(String place, String advice) {
    assertThat(PROBLEMS)
        .anySatisfy(line -> assertThat(line).matches("Bad\\." + place + "\\b.*").contains(advice));
  }

  @Test
  void aConventionOfOnesOwnMapsManyToManyBesideTheStandardOnes()
      throws ReflectiveOperationException {
    MethodHandle get =
        MethodHandles.publicLookup()
            .findVirtual(List.class, "get", MethodType.methodType(Object.class, int.class))
            .asType(MethodType.methodType(int.class, List.class, int.class));
    Convention halves =
        request -> {
          if (request.take(0, Halves.class).isPresent()) {
            CallBuilder call = request.call();
            call.omit(0);
            for (int i = 0; i < 2; i++) {
              call.pass(
                  call.before(MethodHandles.insertArguments(get, 1, i), call.argument(0)),
                  CTypes.INT,
                  OptionalInt.empty());
            }
          }
        };
    Split split = Boxes.library().bind(Split.class, TypeRegistry.standard().withConvention(halves));
    assertThat(split.ratio(List.of(12, 4))).isEqualTo(3);
    assertThatThrownBy(() -> split.ratio(List.of(1, 0))).hasMessage("status 33");
  }
}
