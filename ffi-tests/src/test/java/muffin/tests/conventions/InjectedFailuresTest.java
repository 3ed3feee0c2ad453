package muffin.tests.conventions;

import static org.assertj.core.api.Assertions.assertThat;

import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;
import java.util.stream.Stream;
import muffin.api.CFunction;
import muffin.api.CType;
import muffin.api.CTypes;
import muffin.api.CallBuilder;
import muffin.api.CallMapping.Operand;
import muffin.api.Ref;
import muffin.api.Serde;
import muffin.api.Usage;
import muffin.api.shape.Platform;
import muffin.core.TypeRegistry;
import muffin.core.error.ErrnoException;
import muffin.core.spec.LibrarySpec;
import muffin.core.spec.SymbolSpec;
import muffin.tests.conventions.Boxes.Box;
import muffin.types.std.StandardTypes;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Tag;
import net.jqwik.api.constraints.Size;

/** Random combinations of conventions, each called once for every step at which it can fail. */
@Tag("portable")
class InjectedFailuresTest {
  enum Part {
    HANDLE,
    CONSUMED,
    HANDLES,
    OWNED_REF,
    SIZED_TEXT,
    SIZED_BUFFER,
    CALLBACK,
    HIDDEN_HANDLE,
    HIDDEN_TEXT,
    ACQUIRED,
    CHECK
  }

  enum Result {
    NONE,
    FAILS,
    HANDLE,
    TEXT,
    OUT_HANDLE,
    OUT_TEXT,
    CHECKED_HANDLE
  }

  @Property(tries = 60)
  void whateverThrowsEachOwnedThingIsFreedOnce(
      @ForAll @Size(max = 6) List<Part> parts, @ForAll Result result) throws Throwable {
    Trial trial = new Trial(parts, result);
    for (int step = trial.run(-1) - 1; step >= 0; step--) {
      assertThat(trial.run(step)).isGreaterThan(step);
    }
  }

  private static final class Injected extends RuntimeException {
    private static final long serialVersionUID = 1;
  }

  @SuppressWarnings("UnusedMethod") // Its actions are found by name.
  private static final class Trial {
    private static final Boxes COUNTS = Boxes.bind(Boxes.class);
    private static final CType<String> TEXT =
        StandardTypes.string(StandardCharsets.UTF_8, Platform.current());
    private static final CType<Box> BOX = CTypes.handle(Box.class, "struct box", false);
    private static final Usage OWNED = Usage.PLAIN.freedWith("box_free");
    private static final OptionalInt ANYWHERE = OptionalInt.empty();

    private final List<Part> parts;
    private final Result result;
    private final MethodHandle trip;
    private final MethodHandle function;

    /** What C does with its result, and then with each argument. */
    private final StringBuilder roles = new StringBuilder();

    private int steps;
    private int failing = -1;
    private int acquired;

    Trial(List<Part> parts, Result result) throws ReflectiveOperationException {
      this.parts = parts;
      this.result = result;
      this.trip = method("trip");
      List<CType<?>> types = new ArrayList<>(List.of(TEXT));
      for (Part part : parts) {
        types.add(typeOf(part));
      }
      CType<?> returned =
          switch (result) {
            case NONE -> CTypes.VOID;
            case TEXT, OUT_TEXT -> tripping(TEXT).withUsage(OWNED);
            default -> tripping(BOX).withUsage(OWNED);
          };
      CFunction declared =
          CFunction.of(returned, types.getFirst()).withVariadic(types.subList(1, types.size()));
      CallBuilder call =
          CallBuilder.of(result == Result.FAILS ? declared.withFailsWith(0) : declared);
      roles.append(
          result == Result.HANDLE || result == Result.TEXT || result == Result.CHECKED_HANDLE
              ? "o"
              : "-");
      if (result == Result.OUT_HANDLE || result == Result.OUT_TEXT || result == Result.FAILS) {
        call.returns(call.out(returned, OptionalInt.of(roles.length())));
        call.result(CTypes.SEGMENT);
        roles.append('o');
      }
      for (int i = 0; i < parts.size(); i++) {
        apply(parts.get(i), i + 1, call);
      }
      if (result == Result.CHECKED_HANDLE) {
        call.returns(call.after(typed(trip, Box.class), call.result(returned)));
      }
      this.function =
          Boxes.library()
              .bind(LibrarySpec.of("Trial", SymbolSpec.function("interpret", call.build())))
              .handle("interpret");
    }

    private CType<?> typeOf(Part part) {
      return switch (part) {
        case HANDLE -> tripping(BOX);
        case CONSUMED -> tripping(CTypes.handle(Box.class, "struct box", true));
        case HANDLES -> CTypes.buffer(Box[].class, tripping(BOX), Serde.Direction.IN_OUT);
        case OWNED_REF -> CTypes.ref(tripping(BOX).withUsage(OWNED));
        case SIZED_BUFFER ->
            tripping(StandardTypes.buffer(ByteBuffer.class, CTypes.BYTE, Serde.Direction.IN_OUT));
        case CALLBACK -> TypeRegistry.standard().of(Runnable.class);
        default -> tripping(TEXT);
      };
    }

    private void apply(Part part, int index, CallBuilder call) throws ReflectiveOperationException {
      roles.append(
          switch (part) {
            case HANDLE -> 'u';
            case CONSUMED -> 'c';
            case OWNED_REF -> 'o';
            case CALLBACK -> 'f';
            default -> '-';
          });
      switch (part) {
        case SIZED_TEXT, SIZED_BUFFER -> {
          StandardTypes.sized(call, index, CTypes.LONG, ANYWHERE);
          roles.append('-');
        }
        case HIDDEN_HANDLE, HIDDEN_TEXT -> {
          CType<?> type = tripping(part == Part.HIDDEN_TEXT ? TEXT : BOX).withUsage(OWNED);
          call.after(trip, call.out(type, OptionalInt.of(roles.length())));
          roles.append('o');
        }
        case ACQUIRED -> {
          Operand token = call.before(method("acquire"), call.argument(index));
          call.onFailure(method("undo"), token);
        }
        case CHECK -> call.after(trip, call.argument(index));
        default -> {}
      }
    }

    /**
     * Makes the call, with a failure at a step if that is not -1, and returns how many steps it
     * reached.
     */
    int run(int failAt) throws Throwable {
      int live = COUNTS.live_count();
      List<Box> given = new ArrayList<>();
      List<Object> arguments = new ArrayList<>(List.of(roles.toString()));
      for (Part part : parts) {
        Box box = COUNTS.box_new(1);
        given.add(box);
        arguments.add(
            switch (part) {
              case HANDLE, CONSUMED -> box;
              case HANDLES -> new Box[] {box, box};
              case OWNED_REF -> Ref.empty();
              case SIZED_BUFFER -> ByteBuffer.allocate(3);
              case CALLBACK -> (Runnable) () -> trip("callback");
              default -> "text";
            });
      }
      steps = 0;
      acquired = 0;
      failing = failAt;
      try {
        Object value = function.invokeWithArguments(arguments);
        assertThat(failAt).as("a failure was swallowed").isNegative();
        // Only a call that succeeds leaves anything to its caller.
        Stream.concat(
                Stream.ofNullable(value),
                arguments.stream().filter(Ref.class::isInstance).map(ref -> ((Ref<?>) ref).get()))
            .filter(Box.class::isInstance)
            .forEach(box -> {
              assertThat(((Box) box).isOpen()).isTrue();
              ((Box) box).close();
            });
      } catch (Injected | ErrnoException failure) {
        assertThat(failAt >= 0 || result == Result.FAILS).isTrue();
        assertThat(acquired).as("not undone").isZero();
      }
      boolean entered = COUNTS.take_entries() > 0;
      for (int i = 0; i < parts.size(); i++) {
        assertThat(given.get(i).isOpen()).isEqualTo(!entered || parts.get(i) != Part.CONSUMED);
        given.get(i).close();
      }
      assertThat(COUNTS.live_count()).as("live after a failure at step %d", failAt).isEqualTo(live);
      assertThat(COUNTS.take_misuses()).as("used or freed once free").isZero();
      return steps;
    }

    Object trip(Object value) {
      if (steps++ == failing) {
        throw new Injected();
      }
      return value;
    }

    Object acquire(Object value) {
      trip(value);
      return ++acquired;
    }

    Object undo(Object token) {
      assertThat(token).isEqualTo(acquired--);
      return token;
    }

    private MethodHandle method(String name) throws ReflectiveOperationException {
      return MethodHandles.lookup().bind(this, name, MethodType.genericMethodType(1));
    }

    private CType<?> tripping(CType<?> type) {
      return type.map(typed(trip, type.javaType()), typed(trip, type.javaType()));
    }

    private static MethodHandle typed(MethodHandle handle, Class<?> type) {
      return handle.asType(MethodType.methodType(type, type));
    }
  }
}
