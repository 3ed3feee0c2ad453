package muffin.tests.conventions;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.invoke.MethodHandle;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.OptionalLong;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import muffin.api.CFunction;
import muffin.api.CType;
import muffin.api.CTypes;
import muffin.api.CallBuilder;
import muffin.api.Handle;
import muffin.api.Usage;
import muffin.api.annotation.FunctionQualifier;
import muffin.api.spi.Convention;
import muffin.core.FunctionPointers;
import muffin.core.Library;
import muffin.core.TypeRegistry;
import muffin.testkit.ConventionContract;
import muffin.testkit.HeaderCheck;
import muffin.tests.support.TestFiles;
import org.junit.jupiter.api.Test;

/** The testkit's laws each catch the convention that breaks them. */
class BrokenConventionsTest {
  @Retention(RetentionPolicy.RUNTIME)
  @FunctionQualifier
  @interface Opens {}

  interface Opening extends Boxes {
    @Opens
    int box_open(int status);
  }

  private static final CType<Handle> BORROWED = CTypes.handle(Handle.class, "struct box", false);
  private static final CType<Handle> OWNED = BORROWED.withUsage(Usage.PLAIN.freedWith("box_free"));

  /** The contract of a convention for box_open. */
  private static ConventionContract<Opening> contract(Convention convention) {
    return new ConventionContract<>(convention.getClass(), Opening.class) {
      @Override
      protected Library library() {
        return Boxes.library();
      }

      @Override
      protected TypeRegistry registry() {
        return TypeRegistry.standard().withConvention(convention);
      }

      @Override
      protected void succeed(Opening c) {
        assertThat(c.box_open(0)).isZero();
      }

      @Override
      protected OptionalLong live(Opening c) {
        return OptionalLong.of(c.live_count());
      }

      @Override
      protected List<Class<?>> misuses() {
        return List.of(Opening.class);
      }

      @Override
      protected Optional<HeaderCheck> headers() {
        return Optional.of(
            HeaderCheck.including("conventions.h")
                .withIncludeFolder(TestFiles.beside(Boxes.class, "conventions.h").getParent()));
      }
    };
  }

  private static ConventionContract<Opening> taking(Consumer<CallBuilder> body) {
    return contract(
        request -> request.take(Opens.class).ifPresent(_ -> body.accept(request.call())));
  }

  @Test
  void aSoundOnePassesButForWhatItLacks() {
    ConventionContract<Opening> sound = taking(call -> call.out(OWNED, OptionalInt.empty()));
    sound.law02KeepsNoState();
    sound.law03LeavesOtherMethodsAlone();
    sound.law04CallsWork();
    sound.law05SurvivesAFailureAtEachStep();
    sound.law07AgreesWithTheHeaders();
    assertThatThrownBy(sound::law01IsFound)
        .hasMessageContaining("Law 1 is broken")
        .hasMessageContaining("provides");
    assertThatThrownBy(sound::law06RefusesMisuse).hasMessageContaining("Opening was bound");
  }

  @Test
  void stateIsCaught() {
    AtomicInteger reads = new AtomicInteger();
    assertThatThrownBy(
            taking(call -> call.out(OWNED, OptionalInt.of(reads.getAndIncrement() % 2)))
                ::law02KeepsNoState)
        .hasMessageContaining("and then");
  }

  @Test
  void changingEveryMethodIsCaught() {
    assertThatThrownBy(
            contract(request -> request.call().out(OWNED, OptionalInt.empty()))
                ::law03LeavesOtherMethodsAlone)
        .hasMessageContaining("Do nothing unless");
  }

  @Test
  void aLeakIsCaught() {
    assertThatThrownBy(taking(call -> call.out(BORROWED, OptionalInt.empty()))::law04CallsWork)
        .hasMessageContaining("changed by 20");
  }

  @Test
  void freeingInAnActionThatAFailureSkipsIsCaught() {
    MethodHandle free =
        FunctionPointers.handle(
            Boxes.library().symbol("box_free"), CFunction.of(CTypes.VOID, BORROWED));
    ConventionContract<Opening> fragile =
        taking(call -> call.after(free, call.out(BORROWED, OptionalInt.empty())));
    fragile.law04CallsWork();
    assertThatThrownBy(fragile::law05SurvivesAFailureAtEachStep)
        .hasMessageContaining("after C's call 1, ahead of the convention's actions");
  }

  @Test
  void aCrashOrAWrongSignatureIsCaught() {
    assertThatThrownBy(
            taking(_ -> {
              throw new IllegalStateException();
            })
                ::law06RefusesMisuse)
        .hasMessageContaining("must throw IllegalArgumentException");
    assertThatThrownBy(
            taking(call -> call.out(OWNED, OptionalInt.of(0)))::law07AgreesWithTheHeaders)
        .hasMessageContaining("parameter 1");
  }
}
