package muffin.tests.differential;

import static java.lang.foreign.ValueLayout.JAVA_BYTE;

import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.ToIntFunction;
import java.util.stream.Stream;
import muffin.api.CType;
import muffin.core.Library;
import muffin.core.TypeRegistry;
import muffin.core.VaList;
import muffin.core.error.BindingException;
import muffin.core.spec.LibrarySpec;
import muffin.core.spec.SymbolSpec;
import muffin.tests.differential.Specimen.Argument;
import muffin.tests.support.Machine;

/** Puts one specimen through all its functions, as one compiler built them. */
final class Trial {
  private static final String REFUSAL = "cannot be passed or returned by value here: ";
  private static final int ANSWER = 4711;

  private final Specimen specimen;
  private final Batch batch;
  private final Library library;
  private final Tally.Entry tally;
  private final TypeRegistry registry = TypeRegistry.standard();

  Trial(Specimen specimen, Batch batch, Library library, Tally.Entry tally) {
    this.specimen = specimen;
    this.batch = batch;
    this.library = library;
    this.tally = tally;
  }

  @SuppressWarnings("unchecked")
  void run() throws ReflectiveOperationException {
    CType<Object> type = (CType<Object>) batch.typeOf(specimen, registry);
    Layout layout = LayoutProbes.read(specimen.shape(), library::symbol);
    tally.measured(layout);
    if (Machine.IS_WINDOWS && isRefusedForMinGw(type)) {
      return;
    }
    if (!tally.compare("layout", Layout.of(type.shape()), layout)) {
      return; // Calls would only write out of bounds.
    }
    compareBytes(type);
    Optional<Object> arguments = bind("Arguments");
    if (arguments.isPresent()) {
      passArguments(arguments.get());
    }
    Optional<Object> results = bind("Results");
    if (results.isPresent()) {
      returnResults(results.get());
    }
  }

  /** Muffin has Microsoft's layouts, and must refuse a shape for which MinGW has another. */
  private boolean isRefusedForMinGw(CType<?> type) {
    try {
      library.bind(LibrarySpec.of("Probe", SymbolSpec.constant(specimen.name() + "_first", type)));
      return false;
    } catch (BindingException e) {
      String[] parts = e.getMessage().split("Microsoft's compiler: \\S+ ", 2);
      if (parts.length == 2) {
        tally.refused("for MinGW, a member " + parts[1].split("\\. ", 2)[0]);
      }
      return parts.length == 2;
    }
  }

  /** C zeroes the padding of a static object, so every byte must be the same. */
  @SuppressWarnings("restricted")
  private void compareBytes(CType<Object> type) throws ReflectiveOperationException {
    Sample sample = specimen.first();
    MemorySegment fromC = library.symbol(specimen.name() + "_first").reinterpret(type.size());
    try (Arena arena = Arena.ofConfined()) {
      MemorySegment written = arena.allocate(type.size(), type.alignment()).fill((byte) 0xA5);
      type.write(written, 0, sample.toJava(batch), arena);
      tally.compare("bytes written", hex(written), hex(fromC));
    }
    tally.compare("value read", sample.scalarsOf(type.read(fromC, 0), batch), sample.scalars());
  }

  private static String hex(MemorySegment bytes) {
    return HexFormat.of().formatHex(bytes.toArray(JAVA_BYTE));
  }

  private void passArguments(Object functions) throws ReflectiveOperationException {
    List<Argument> arguments = specimen.arguments();
    List<Object> values = values(arguments);
    tally.compare("mask of wrong arguments", call(functions, "take", values), 0);
    List<Object> variadic = Stream.concat(Stream.of(0), values.stream()).toList();
    tally.compare("mask of wrong variadic arguments", call(functions, "vary", variadic), 0);

    List<Object> received = new ArrayList<>();
    Object taker = callback("Taker", received, ANSWER);
    tally.compare("callback's answer", call(functions, "call", List.of(taker)), ANSWER);
    compareReceived("callback's arguments", received, arguments);

    List<Object> listed = new ArrayList<>();
    List<CType<?>> types = parameterTypes();
    ToIntFunction<VaList> reader =
        list -> {
          types.forEach(type -> listed.add(list.next(type)));
          return ANSWER;
        };
    tally.compare("va_list callback's answer", call(functions, "list", List.of(reader)), ANSWER);
    compareReceived("va_list", listed, arguments);
  }

  private List<CType<?>> parameterTypes() {
    var spec = registry.describe(batch.load(specimen.name() + "_Taker"));
    return ((SymbolSpec.Callable) spec.entries().getFirst().kind()).function().parameters();
  }

  private void returnResults(Object functions) throws ReflectiveOperationException {
    Sample sample = specimen.first();
    Object result = call(functions, "give", values(specimen.scalars()));
    tally.compare("result", sample.scalarsOf(result, batch), sample.scalars());

    List<Object> received = new ArrayList<>();
    Object giver = callback("Giver", received, sample.toJava(batch));
    tally.compare("callback's result is wrong", call(functions, "fetch", List.of(giver)), 0);
    compareReceived("arguments beside a callback's result", received, specimen.scalars());
  }

  private void compareReceived(String what, List<Object> received, List<Argument> sent)
      throws ReflectiveOperationException {
    if (!tally.compare("count of " + what, received.size(), sent.size())) {
      return;
    }
    for (int i = 0; i < sent.size(); i++) {
      if (sent.get(i).value() instanceof Sample sample) {
        tally.compare(what + " " + i, sample.scalarsOf(received.get(i), batch), sample.scalars());
      } else {
        tally.compare(what + " " + i, received.get(i), sent.get(i).value());
      }
    }
  }

  private List<Object> values(List<Argument> arguments) throws ReflectiveOperationException {
    List<Object> values = new ArrayList<>();
    for (Argument argument : arguments) {
      values.add(argument.value() instanceof Sample s ? s.toJava(batch) : argument.value());
    }
    return values;
  }

  /** Only the ABI may refuse: any other problem is a failure. */
  private Optional<Object> bind(String group) {
    try {
      return Optional.of(library.bind(batch.load(specimen.name() + "_" + group)));
    } catch (BindingException e) {
      if (!e.problems().stream().allMatch(problem -> problem.toString().contains(REFUSAL))) {
        throw e;
      }
      tally.refused(e.getMessage().split(REFUSAL, 2)[1].split("\\. ", 2)[0]);
      return Optional.empty();
    }
  }

  private Object call(Object functions, String verb, List<?> arguments)
      throws ReflectiveOperationException {
    Method method =
        Stream.of("Arguments", "Results")
            .flatMap(group -> Stream.of(batch.load(specimen.name() + "_" + group).getMethods()))
            .filter(candidate -> candidate.getName().equals(specimen.name() + "_" + verb))
            .findFirst()
            .orElseThrow();
    method.setAccessible(true);
    return method.invoke(functions, arguments.toArray());
  }

  private Object callback(String role, List<Object> received, Object result) {
    Class<?> type = batch.load(specimen.name() + "_" + role);
    InvocationHandler handler =
        (_, method, arguments) -> {
          if (method.getDeclaringClass() == Object.class) {
            return method.invoke(this, arguments);
          }
          Stream.of(Objects.requireNonNull(arguments)).forEach(received::add);
          return result;
        };
    return Proxy.newProxyInstance(type.getClassLoader(), new Class<?>[] {type}, handler);
  }
}
