package muffin.tests.lifetimes;

import static muffin.tests.lifetimes.Fixture.tryToClose;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Stream;
import muffin.api.Ptr;
import muffin.api.Ref;
import muffin.api.View;
import muffin.api.annotation.ByRef;
import muffin.api.annotation.In;
import muffin.api.annotation.Out;
import muffin.api.annotation.Symbol;
import muffin.core.FunctionPointers;
import muffin.core.Library;
import muffin.core.Session;
import muffin.core.UserData;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * A call holds all that it uses until its result is decoded. The records here run the test's code
 * as they are converted, so each moment of a call is reached with no race.
 */
@Tag("portable")
class HoldsTest {
  enum Moment {
    ENCODING,
    IN_C,
    COPYING_BACK,
    DECODING
  }

  private static Consumer<Moment> watcher = _ -> {};

  record First(int value) {
    @Override
    public int value() {
      watcher.accept(Moment.ENCODING);
      return value;
    }
  }

  record Written(int value) {
    Written {
      watcher.accept(Moment.COPYING_BACK);
    }
  }

  record Result(int value) {
    Result {
      watcher.accept(Moment.DECODING);
    }
  }

  record Cell(int value) {}

  interface CellView extends View<Cell> {
    int value();
  }

  record Box(int tag, Ptr<Integer> cell) {}

  interface Use {
    @ByRef
    Result use(@ByRef First first, MemorySegment held, @Out Ref<Written> out, Runnable during);
  }

  interface Api extends Use {
    int call_count();

    @Symbol("use")
    @ByRef
    Result buffer(@ByRef First first, ByteBuffer held, @Out Ref<Written> out, Runnable during);

    @Symbol("use")
    @ByRef
    Result optional(
        @ByRef First first, Optional<Ptr<Integer>> held, @Out Ref<Written> out, Runnable during);

    @Symbol("use")
    @ByRef
    Result userData(
        @ByRef First first, UserData<String> held, @Out Ref<Written> out, Runnable during);

    @Symbol("use")
    @ByRef
    Result ptr(@ByRef First first, Ptr<Integer> held, @Out Ref<Written> out, Runnable during);

    @Symbol("use")
    @ByRef
    Result view(@ByRef First first, CellView held, @Out Ref<Written> out, Runnable during);

    @Symbol("use")
    @ByRef
    Result array(
        @ByRef First first, @In MemorySegment[] held, @Out Ref<Written> out, Runnable during);

    @Symbol("use")
    @ByRef
    Result ref(@ByRef First first, Ref<Ptr<Integer>> held, @Out Ref<Written> out, Runnable during);

    @Symbol("use")
    @ByRef
    Result callback(@ByRef First first, Runnable held, @Out Ref<Written> out, Runnable during);

    @ByRef
    Result use_box(@ByRef First first, Box held, @Out Ref<Written> out, Runnable during);

    @ByRef
    Result use_rest(@ByRef First first, @Out Ref<Written> out, Runnable during, Object... held);
  }

  private static final Api C = Fixture.bind(Api.class);
  private static final First FIRST = new First(3);

  @SuppressWarnings("UnnecessaryLambda")
  private static final Runnable DURING = () -> watcher.accept(Moment.IN_C);

  /** How a call comes to use a session. */
  enum Route {
    SEGMENT,
    PTR,
    VIEW,
    MEMBER,
    LAST_OF_MANY_ELEMENTS,
    REF,
    VARIADIC,
    BUFFER,
    OPTIONAL,
    USER_DATA,
    CALLBACK,
    LIBRARY,
    FUNCTION_POINTER;

    Result call(Session session) {
      Ref<Written> out = Ref.empty();
      return switch (this) {
        case SEGMENT -> C.use(FIRST, session.allocate(4), out, DURING);
        case PTR -> C.ptr(FIRST, session.alloc(int.class), out, DURING);
        case VIEW -> C.view(FIRST, session.alloc(Cell.class).view(CellView.class), out, DURING);
        case MEMBER -> C.use_box(FIRST, new Box(1, session.alloc(int.class)), out, DURING);
        case LAST_OF_MANY_ELEMENTS -> {
          MemorySegment[] many = new MemorySegment[40];
          Arrays.setAll(many, i -> (i == 39 ? session : Session.auto()).allocate(4));
          yield C.array(FIRST, many, out, DURING);
        }
        case REF -> C.ref(FIRST, Ref.of(session.alloc(int.class)), out, DURING);
        case VARIADIC -> C.use_rest(FIRST, out, DURING, session.allocate(4));
        case BUFFER -> C.buffer(FIRST, session.allocate(4).asByteBuffer(), out, DURING);
        case OPTIONAL -> C.optional(FIRST, Optional.of(session.alloc(int.class)), out, DURING);
        case USER_DATA -> C.userData(FIRST, session.userData("held"), out, DURING);
        case CALLBACK -> C.callback(FIRST, session.retain(Runnable.class, () -> {}), out, DURING);
        case LIBRARY ->
            Library.load(Fixture.file(), session).bind(Use.class).use(FIRST, null, out, DURING);
        case FUNCTION_POINTER ->
            FunctionPointers.at(Use.class, Library.load(Fixture.file(), session).symbol("use"))
                .use(FIRST, null, out, DURING);
      };
    }
  }

  enum Kind {
    CONFINED,
    SHARED,
    OVER;

    Session open() {
      return switch (this) {
        case CONFINED -> Session.confined();
        case SHARED -> Session.shared();
        case OVER -> Session.over(Arena.ofAuto());
      };
    }
  }

  static Stream<Arguments> routesAndKinds() {
    return Stream.of(Route.values())
        .flatMap(route -> Stream.of(Kind.values()).map(kind -> Arguments.of(route, kind)));
  }

  @AfterEach
  void stopWatching() {
    watcher = _ -> {};
  }

  @ParameterizedTest
  @MethodSource("routesAndKinds")
  void closeFailsAndChangesNothingUntilTheCallIsOver(Route route, Kind kind) {
    Session session = kind.open();
    List<Moment> refused = new ArrayList<>();
    List<String> actions = new ArrayList<>();
    watcher =
        moment -> {
          if (moment != Moment.ENCODING) {
            session.onClose(() -> actions.add("added " + moment));
            assertThat(tryToClose(session)).as("closed while %s", moment).isFalse();
            refused.add(moment);
          }
        };
    assertThat(route.call(session).value()).isEqualTo(7);
    assertThat(refused).contains(Moment.IN_C, Moment.COPYING_BACK, Moment.DECODING);
    assertThat(actions).isEmpty();
    session.close();
    assertThat(actions).hasSameSizeAs(refused);
  }

  @ParameterizedTest
  @MethodSource("routesAndKinds")
  void aCloseDuringEncodingFailsOrElseCIsNeverEntered(Route route, Kind kind) {
    Session session = kind.open();
    AtomicBoolean closed = new AtomicBoolean();
    watcher =
        moment -> closed.compareAndSet(false, moment == Moment.ENCODING && tryToClose(session));
    int before = C.call_count();
    try {
      route.call(session);
      // An allocator's memory outlives the session.
      assertThat(closed.get() ? kind == Kind.OVER : tryToClose(session)).isTrue();
    } catch (IllegalStateException refused) {
      assertThat(closed).as("%s", refused).isTrue();
      assertThat(C.call_count()).isEqualTo(before);
    }
  }

  @ParameterizedTest
  @EnumSource
  void aCallThatThrowsAtAnyMomentLetsGo(Route route) {
    for (Moment fatal : Moment.values()) {
      Session session = Session.shared();
      watcher =
          moment -> {
            if (moment == fatal) {
              throw new UnsupportedOperationException("the fatal moment");
            }
          };
      assertThatThrownBy(() -> route.call(session)).hasStackTraceContaining("the fatal moment");
      assertThat(tryToClose(session)).as("after a failure while %s", fatal).isTrue();
    }
  }

  @ParameterizedTest
  @EnumSource
  void anAutomaticSessionOutlivesTheCallAndNoMore(Route route) {
    AtomicBoolean closed = new AtomicBoolean();
    Supplier<Session> unreferenced =
        () -> {
          Session session = Session.auto();
          session.onClose(() -> closed.set(true));
          return session;
        };
    watcher =
        moment -> {
          if (moment == Moment.COPYING_BACK || moment == Moment.DECODING) {
            Fixture.collect();
            assertThat(closed).as("closed while %s", moment).isFalse();
          }
        };
    route.call(unreferenced.get());
    assertThat(Fixture.collectUntil(closed::get)).isTrue();
  }

  @Test
  void aRefusedArgumentLetsGoOfThoseBeforeIt() {
    Session open = Session.shared();
    Session closed = Session.shared();
    MemorySegment[] both = {open.allocate(4), closed.allocate(4)};
    closed.close();
    assertThatIllegalStateException().isThrownBy(() -> C.array(FIRST, both, Ref.empty(), DURING));
    assertThat(tryToClose(open)).isTrue();
  }
}
