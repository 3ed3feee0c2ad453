package muffin.core.abi;

import static muffin.core.host.current.Current.HOST;

import java.lang.foreign.FunctionDescriptor;
import java.lang.foreign.GroupLayout;
import java.lang.foreign.Linker;
import java.lang.foreign.MemoryLayout;
import java.lang.foreign.SequenceLayout;
import java.lang.foreign.ValueLayout;
import java.lang.invoke.MethodHandle;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.concurrent.ConcurrentHashMap;
import muffin.core.host.OtherErrors;
import org.jspecify.annotations.Nullable;

/**
 * All that the JDK's linker is told of a call, as text that can be saved: {@code long(long, double)
 * critical}. A struct is {@code {long, double}}, and an array {@code [4 long]}.
 */
public final class LinkerShape {
  /** Captures errno, and the last error of a system that has one. */
  public static final String ERRNO = " errno";

  /** Never calls back, and may be given the heap. */
  public static final String CRITICAL = " critical";

  /** The index of the first variadic argument follows. It comes last. */
  public static final String VARIADIC = " variadic ";

  private static final String SWAPPED = "swapped ";
  private static final List<ValueLayout> VALUES =
      List.of(
          ValueLayout.JAVA_LONG,
          ValueLayout.JAVA_DOUBLE,
          ValueLayout.JAVA_INT,
          ValueLayout.JAVA_BYTE,
          ValueLayout.JAVA_SHORT,
          ValueLayout.JAVA_CHAR,
          ValueLayout.JAVA_FLOAT,
          ValueLayout.JAVA_BOOLEAN,
          ValueLayout.ADDRESS);

  /** The linker remembers them too, but is slow to find one. */
  private static final Map<String, MethodHandle> LINKED = new ConcurrentHashMap<>();

  private final String text;
  private int position;

  private LinkerShape(String text) {
    this.text = text;
  }

  public static String of(@Nullable MemoryLayout result, List<MemoryLayout> arguments) {
    return (result == null ? "void" : of(result)) + "(" + of(arguments) + ")";
  }

  public static String of(MemoryLayout layout) {
    if (layout instanceof ValueLayout value) {
      return (value.order().equals(ByteOrder.nativeOrder()) ? "" : SWAPPED) + nameOf(value);
    }
    return layout instanceof SequenceLayout array
        ? "[" + array.elementCount() + " " + of(array.elementLayout()) + "]"
        : "{" + of(((GroupLayout) layout).memberLayouts()) + "}";
  }

  public static MemoryLayout layout(String text) {
    return new LinkerShape(text).layout();
  }

  /** The linker's handle, which takes the function first. */
  public static MethodHandle link(String text) {
    MethodHandle known = LINKED.get(text);
    if (known == null) {
      known = linkAnew(text);
      LINKED.put(text, known);
    }
    return known;
  }

  @SuppressWarnings("restricted")
  private static MethodHandle linkAnew(String text) {
    LinkerShape shape = new LinkerShape(text);
    MemoryLayout result = shape.skip("void") ? null : shape.layout();
    shape.skip("(");
    FunctionDescriptor descriptor = descriptor(result, shape.layouts(")"));
    List<Linker.Option> options = new ArrayList<>();
    if (shape.skip(ERRNO)) {
      OtherErrors others = HOST.otherErrors();
      options.add(
          others == null
              ? Linker.Option.captureCallState("errno")
              : Linker.Option.captureCallState("errno", others.capturedName()));
    }
    if (shape.skip(CRITICAL)) {
      options.add(Linker.Option.critical(true));
    }
    if (shape.skip(VARIADIC)) {
      options.add(Linker.Option.firstVariadicArg(Integer.parseInt(text.substring(shape.position))));
    }
    return Linker.nativeLinker().downcallHandle(descriptor, options.toArray(new Linker.Option[0]));
  }

  public static FunctionDescriptor descriptor(
      @Nullable MemoryLayout result, List<MemoryLayout> arguments) {
    MemoryLayout[] array = arguments.toArray(new MemoryLayout[0]);
    return result == null ? FunctionDescriptor.ofVoid(array) : FunctionDescriptor.of(result, array);
  }

  private static String of(List<MemoryLayout> layouts) {
    StringJoiner list = new StringJoiner(", ");
    for (MemoryLayout layout : layouts) {
      list.add(of(layout));
    }
    return list.toString();
  }

  private static String nameOf(ValueLayout value) {
    return value.carrier().isPrimitive() ? value.carrier().getName() : "address";
  }

  private MemoryLayout layout() {
    if (skip("{")) {
      return MemoryLayout.structLayout(layouts("}").toArray(new MemoryLayout[0]));
    }
    if (skip("[")) {
      int start = position;
      position = text.indexOf(' ', start) + 1;
      long count = Long.parseLong(text, start, position - 1, 10);
      return MemoryLayout.sequenceLayout(count, layouts("]").getFirst());
    }
    boolean swapped = skip(SWAPPED);
    for (ValueLayout value : VALUES) {
      if (skip(nameOf(value))) {
        // Every platform is little-endian.
        return swapped ? value.withOrder(ByteOrder.BIG_ENDIAN) : value;
      }
    }
    throw new IllegalArgumentException("no layout at " + position + " of " + text);
  }

  private List<MemoryLayout> layouts(String end) {
    List<MemoryLayout> layouts = new ArrayList<>();
    while (!skip(end)) {
      layouts.add(layout());
      skip(", ");
    }
    return layouts;
  }

  private boolean skip(String word) {
    boolean found = text.startsWith(word, position);
    position += found ? word.length() : 0;
    return found;
  }
}
