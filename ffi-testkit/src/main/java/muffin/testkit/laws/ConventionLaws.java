package muffin.testkit.laws;

import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodType;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalLong;
import java.util.ServiceLoader;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;
import muffin.api.CFunction;
import muffin.api.CTypes;
import muffin.api.CallMapping;
import muffin.api.annotation.FunctionQualifier;
import muffin.api.spi.Convention;
import muffin.api.spi.FunctionRequest;
import muffin.core.Library;
import muffin.core.TypeRegistry;
import muffin.core.error.BindingException;
import muffin.core.spec.SymbolSpec;
import muffin.testkit.values.Handles;
import org.jspecify.annotations.Nullable;

/** The laws of a convention, tried on an interface that uses it. */
public record ConventionLaws<T>(
    Class<?> convention,
    Class<T> type,
    Library library,
    TypeRegistry registry,
    Consumer<T> succeed,
    Function<T, List<Runnable>> failures,
    Function<T, OptionalLong> live) {
  private static final String SERVICES = "META-INF/services/" + Convention.class.getName();
  private static final int THREADS = 4;
  private static final int ROUNDS = 20;

  @Retention(RetentionPolicy.RUNTIME)
  @FunctionQualifier
  private @interface Unrelated {}

  @SuppressWarnings("UnusedMethod") // It is only read.
  private interface Other {
    @Unrelated
    int function(int number, String text, byte[] bytes);
  }

  private static final class Injected extends RuntimeException {
    private static final long serialVersionUID = 1;
  }

  /**
   * A convention that adds a step before and after every call, and throws at the one that it is
   * told to.
   */
  private record Saboteur(int order, AtomicInteger stepsLeft) implements Convention {
    @Override
    public void apply(FunctionRequest request) {
      MethodHandle step =
          Handles.of(
              MethodType.methodType(void.class),
              _ -> {
                if (stepsLeft.getAndDecrement() == 0) {
                  throw new Injected();
                }
                return null;
              });
      var _ = request.call().before(step);
      var _ = request.call().after(step);
    }
  }

  public static void check(int number, String statement, Runnable body) {
    Law.check(number, statement, () -> "", body);
  }

  public void isFound() {
    if (ServiceLoader.load(Convention.class, type.getClassLoader()).stream()
        .noneMatch(found -> found.type() == convention)) {
      throw new AssertionError(
          convention.getName()
              + " is not found. Declare it with \"provides\" in module-info.java, and in "
              + SERVICES
              + ".");
    }
    if (convention.getModule().isNamed()
        && !ProviderLaws.hasFile(convention.getModule(), SERVICES)) {
      throw new AssertionError(
          convention.getModule() + " has no " + SERVICES + ", so the class path would not find it");
    }
  }

  public void keepsNoState() {
    List<String> first = signatures();
    if (first.isEmpty()) {
      throw new AssertionError("no method of " + type.getSimpleName() + " uses a convention");
    }
    onThreads(() -> {
      List<String> again = signatures();
      if (!again.equals(first)) {
        throw new AssertionError("it gave " + first + ", and then " + again);
      }
    });
  }

  public void leavesOthersAlone() {
    List<String> left = new ArrayList<>();
    Convention last =
        new Convention() {
          @Override
          public int order() {
            return Integer.MAX_VALUE;
          }

          @Override
          public void apply(FunctionRequest request) {
            if (request.take(Unrelated.class).isEmpty()) {
              left.add("took an annotation of another's");
            }
          }
        };
    CFunction function =
        functions(registry.withConvention(last), Other.class).findFirst().orElseThrow();
    CallMapping mapping = function.mapping().orElseThrow();
    if (function.parameters().size() != 3
        || !mapping.actions().isEmpty()
        || !function.result().equals(CTypes.INT)) {
      left.add(
          "made "
              + function
              + " of int (int, String, byte[]), with "
              + mapping.actions().size()
              + " actions");
    }
    if (!left.isEmpty()) {
      throw new AssertionError(
          "it "
              + String.join(", and ", left)
              + ". Do nothing unless request.take finds your annotation.");
    }
  }

  public void callsWork() {
    T bound = library.bind(type, registry);
    OptionalLong before = live.apply(bound);
    onThreads(() -> {
      succeed.accept(bound);
      List<Runnable> calls = failures.apply(bound);
      for (int i = 0; i < calls.size(); i++) {
        if (thrownBy(calls.get(i)) == null) {
          throw new AssertionError("failure " + (i + 1) + " threw nothing");
        }
      }
    });
    expectLive(bound, before, "after the calls");
  }

  public void survivesFailures() {
    for (int order : new int[] {Integer.MIN_VALUE, Integer.MAX_VALUE}) {
      AtomicInteger stepsLeft = new AtomicInteger(-1);
      T bound = library.bind(type, registry.withConvention(new Saboteur(order, stepsLeft)));
      List<Runnable> calls = new ArrayList<>(failures.apply(bound));
      calls.add(() -> succeed.accept(bound));
      for (Runnable call : calls) {
        boolean reached = true;
        for (int step = 0; reached; step++) {
          OptionalLong before = live.apply(bound);
          stepsLeft.set(step);
          Exception thrown = thrownBy(call);
          reached = stepsLeft.getAndSet(-1) < 0;
          String when =
              "after a failure "
                  + (step % 2 == 0 ? "before" : "after")
                  + " C's call "
                  + (step / 2 + 1)
                  + ", "
                  + (order < 0 ? "ahead of" : "behind")
                  + " the convention's actions,";
          if (reached && thrown == null) {
            throw new AssertionError(when + " nothing was thrown");
          }
          expectLive(bound, before, when);
        }
      }
      succeed.accept(bound);
    }
  }

  public void refuses(Class<?> misuse) {
    try {
      Object _ = library.bind(misuse, registry);
    } catch (BindingException refusal) {
      if (refusal.getSuppressed().length == 0) {
        return;
      }
      throw new AssertionError(
          "it must throw IllegalArgumentException, with the cause and the fix: "
              + refusal.getMessage(),
          refusal);
    }
    throw new AssertionError(misuse.getSimpleName() + " was bound");
  }

  private void expectLive(T bound, OptionalLong before, String when) {
    long change = live.apply(bound).orElse(0) - before.orElse(0);
    if (change != 0) {
      throw new AssertionError(
          when
              + " the count of live things changed by "
              + change
              + ". Give what C hands over a deallocator, and undo in onFailure what a before action took.");
    }
  }

  private List<String> signatures() {
    return functions(registry, type)
        .filter(function -> function.mapping().isPresent())
        .map(function ->
            function + " with " + function.mapping().orElseThrow().actions().size() + " actions")
        .toList();
  }

  private static Stream<CFunction> functions(TypeRegistry registry, Class<?> type) {
    return registry.describe(type).entries().stream()
        .flatMap(entry ->
            entry.kind() instanceof SymbolSpec.Callable callable
                ? Stream.of(callable.function())
                : Stream.empty());
  }

  private static @Nullable Exception thrownBy(Runnable call) {
    try {
      call.run();
      return null;
    } catch (Exception thrown) {
      return thrown;
    }
  }

  private static void onThreads(Runnable task) {
    try (ExecutorService threads = Executors.newFixedThreadPool(THREADS)) {
      Stream.generate(() -> CompletableFuture.runAsync(task, threads))
          .limit(ROUNDS)
          .toList()
          .forEach(CompletableFuture::join);
    } catch (CompletionException failure) {
      throw failure.getCause() instanceof AssertionError broken
          ? broken
          : new AssertionError("it threw " + failure.getCause(), failure);
    }
  }
}
