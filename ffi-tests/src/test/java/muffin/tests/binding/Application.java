package muffin.tests.binding;

import java.lang.invoke.MethodHandles;
import java.time.Duration;
import java.util.Optional;
import java.util.function.Consumer;
import muffin.api.CType;
import muffin.api.CTypes;
import muffin.api.Handle;
import muffin.api.Ptr;
import muffin.api.Ref;
import muffin.api.View;
import muffin.api.annotation.FailsWith;
import muffin.api.annotation.FreeWith;
import muffin.api.annotation.Out;
import muffin.api.annotation.Symbol;
import muffin.api.spi.TypeProvider;
import muffin.api.spi.TypeRequest;
import muffin.core.Errno;
import muffin.core.Library;
import muffin.core.Session;
import muffin.core.UserData;
import muffin.core.error.ErrnoException;
import muffin.types.std.CheckedBy;
import muffin.types.std.Flags;
import muffin.types.std.Union;

/** Uses a little of everything, from a class loader that is then dropped. */
public final class Application implements Consumer<String> {
  record Div(int quot, int rem) {}

  record Tag(String name, Ptr<Tag> next) {}

  enum Mode {
    EXECUTE,
    WRITE,
    READ
  }

  sealed interface Word {}

  record Whole(int value) implements Word {}

  record Real(float value) implements Word {}

  record Mixed(Mode mode, Union<Word> number) {}

  interface DivView extends View<Div> {
    int rem();
  }

  interface Compare {
    int compare(Ptr<Integer> a, Ptr<Integer> b);
  }

  interface Text extends Handle {}

  interface Conventional {
    @Symbol("calloc")
    @CheckedBy("length")
    @FreeWith("free")
    long lengthOfZeros(long count, long size);

    long strlen(Text text);

    UserData<Div> llabs(UserData<Div> data);

    default long length(Text text) {
      try (text) {
        return strlen(text);
      }
    }
  }

  interface LibC {
    long strlen(String text);

    Div div(int numerator, int denominator);

    DivView memset(Ptr<Div> div, int value, long size);

    double frexp(double value, Ref<Integer> exponent);

    void qsort(int[] base, long count, long size, Compare compare);

    int snprintf(@Out byte[] text, long size, String format, Object... values);

    @FailsWith(-1)
    int remove(String path);

    int abs(Flags<Mode> mode);
  }

  interface Durations {
    Duration labs(Duration duration);
  }

  /** An application's own provider, for a class that outlives it. */
  public static final class Seconds implements TypeProvider {
    public Seconds() {}

    @Override
    public Optional<CType<?>> provide(TypeRequest request) {
      return request.rawType() == Duration.class
          ? Optional.of(
              CTypes.LONG.mapLong(Duration.class, Duration::toSeconds, Duration::ofSeconds))
          : Optional.empty();
    }
  }

  public Application() {}

  @Override
  public void accept(String feature) {
    LibC c = Library.system().bind(LibC.class);
    try (Session session = Session.confined()) {
      IO.print(feature + " " + use(feature, c, session));
    }
  }

  private static Object use(String feature, LibC c, Session session) {
    int[] values = {2, 1};
    Compare compare = (a, b) -> a.get() - b.get();
    return switch (feature) {
      case "strings" -> c.strlen("crème");
      case "structs" -> c.div(7, 2).rem() + c.frexp(8, Ref.empty());
      case "views" -> c.memset(session.alloc(Div.class), -1, 8).rem();
      case "memory" -> session.copyOf(Tag.class, new Tag("bun", null)).get().name();
      case "unions" ->
          session
              .copyOf(Mixed.class, new Mixed(Mode.READ, Union.of(new Whole(0))))
              .get()
              .number()
              .as(Real.class)
              .value();
      case "callbacks" -> {
        c.qsort(values, 2, 4, compare);
        yield values[0];
      }
      case "retained" -> {
        c.qsort(values, 2, 4, session.retain(Compare.class, compare));
        yield values[0];
      }
      case "variadic" -> c.snprintf(null, 0, "%s%d%d", "bun", 42, Mode.READ);
      case "errno" -> {
        try {
          yield c.abs(Flags.of(Mode.READ)) + c.remove("no-such-file");
        } catch (ErrnoException e) {
          yield Errno.last();
        }
      }
      case "conventions" -> {
        Conventional other = Library.system().bind(Conventional.class);
        yield other.lengthOfZeros(4, 1) + other.llabs(session.userData(new Div(1, 2))).get().rem();
      }
      case "lookup" -> Library.system().bind(LibC.class, MethodHandles.lookup()).div(7, 2).quot();
      case "provider" -> Library.system().bind(Durations.class).labs(Duration.ofSeconds(-5));
      case "leak" -> System.getProperties().put("leak", c) == null;
      default -> throw new IllegalArgumentException(feature);
    };
  }
}
