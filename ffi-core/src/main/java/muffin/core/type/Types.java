package muffin.core.type;

import java.lang.annotation.Annotation;
import java.lang.foreign.ValueLayout;
import java.lang.invoke.MethodType;
import java.lang.reflect.Method;
import java.nio.ByteOrder;
import java.util.ArrayDeque;
import java.util.Collections;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import muffin.api.CFunction;
import muffin.api.CType;
import muffin.api.CallMapping;
import muffin.api.Serde;
import muffin.api.Usage;
import muffin.api.shape.ArrayShape;
import muffin.api.shape.MemberShape;
import muffin.api.shape.OpaqueShape;
import muffin.api.shape.PointerShape;
import muffin.api.shape.ScalarShape;
import muffin.api.shape.Shape;
import muffin.api.shape.StructShape;
import muffin.core.kotlin.KotlinClass;
import org.jspecify.annotations.Nullable;

/** What the planner and the compiler need to know of a type, found from its serde. */
public final class Types {
  /**
   * More leaves than this are compiled on their own, which keeps methods small enough to inline.
   */
  private static final int INLINE_LEAVES = 8;

  private Types() {}

  /** The type under every conversion. */
  public static CType<?> leaf(CType<?> type) {
    CType<?> leaf = type;
    while (leaf.serde() instanceof Serde.Mapped<?> mapped) {
      leaf = mapped.base();
    }
    return leaf;
  }

  public static boolean isVoid(CType<?> type) {
    return type.shape() instanceof OpaqueShape;
  }

  public static boolean isPointer(CType<?> type) {
    return type.shape() instanceof PointerShape;
  }

  /** Whether C holds the value in one register. */
  public static boolean isCarried(CType<?> type) {
    return isPointer(type) || (type.shape() instanceof ScalarShape && type.size() <= Long.BYTES);
  }

  /**
   * Whether the Java value is converted to one primitive, and not written by a serde of its own.
   */
  public static boolean isScalar(CType<?> type) {
    return isPointer(type) || (leaf(type).serde() instanceof Serde.Scalar<?> && !isVoid(type));
  }

  public static boolean isInteger(CType<?> type) {
    return isScalar(type)
        && type.shape() instanceof ScalarShape scalar
        && scalar.kind() != ScalarShape.Kind.FLOATING;
  }

  public static boolean isSigned(CType<?> type) {
    return type.shape() instanceof ScalarShape scalar && scalar.kind() == ScalarShape.Kind.SIGNED;
  }

  /** Whether it is a number whose bytes are not in this platform's order. */
  public static boolean isSwapped(CType<?> type) {
    return type.shape() instanceof ScalarShape
        && type.size() > 1
        && !type.order().equals(ByteOrder.nativeOrder());
  }

  /** The primitive that holds the bits of a carried type. */
  public static Class<?> carrier(CType<?> type) {
    return type.shape() instanceof ScalarShape scalar ? scalar.carrier().orElseThrow() : long.class;
  }

  public static boolean isFlexibleArray(CType<?> type) {
    return type.shape() instanceof ArrayShape array && array.isFlexible();
  }

  /** Whether it is a struct that ends in a flexible array, at any depth. */
  public static boolean hasFlexibleEnd(CType<?> type) {
    if (leaf(type).serde() instanceof Serde.Struct<?> struct && !struct.parts().isEmpty()) {
      CType<?> last = struct.parts().getLast().type();
      return isFlexibleArray(last) || hasFlexibleEnd(last);
    }
    return false;
  }

  /** What a {@code Ref} holds, with the count that the {@code Ref} was given. */
  public static CType<?> held(CType<?> cell) {
    CType<?> target = ((Serde.Cell<?>) leaf(cell).serde()).target();
    Optional<Usage.Count> count = cell.usage().count();
    return count.isEmpty() ? target : target.withUsage(target.usage().countedBy(count.get()));
  }

  /** Whether a parameter takes what the callee leaves in it. */
  public static boolean copiesBack(CType<?> type) {
    return direction(type) != Serde.Direction.IN;
  }

  /** Which ways a parameter is copied. Only an array or a {@code Ref} comes back. */
  public static Serde.Direction direction(CType<?> type) {
    Serde<?> serde = leaf(type).serde();
    if (serde instanceof Serde.Cell<?> cell) {
      return cell.direction();
    }
    return serde instanceof Serde.Buffered<?> buffered ? buffered.direction() : Serde.Direction.IN;
  }

  /** Whether a parameter, or what its {@code Ref} holds, depends on a count. */
  public static boolean isCounted(CType<?> type) {
    return (leaf(type).serde() instanceof Serde.Cell<?> ? held(type) : type)
        .usage()
        .count()
        .isPresent();
  }

  /** The function that frees a result, or what a {@code Ref} receives. */
  public static Optional<String> deallocator(CType<?> type) {
    return type.usage().deallocator().isEmpty() && leaf(type).serde() instanceof Serde.Cell<?> cell
        ? cell.target().usage().deallocator()
        : type.usage().deallocator();
  }

  /** The type with no usage, whose compiled form all its uses can share. */
  public static <T> CType<T> plain(CType<T> type) {
    Usage usage = type.usage();
    return usage.count().isEmpty() && usage.deallocator().isEmpty() && !usage.isKept()
        ? type
        : type.withUsage(Usage.PLAIN);
  }

  /** The layout by which an array of such elements is copied in bulk, or {@code null}. */
  public static @Nullable ValueLayout bulkLayout(CType<?> element, Class<?> arrayType) {
    Class<?> component = arrayType.componentType();
    if (!(element.serde() instanceof Serde.Scalar<?>) || component != element.javaType()) {
      return null;
    }
    ValueLayout layout =
        switch (component.getName()) {
          case "byte" -> ValueLayout.JAVA_BYTE;
          case "short" -> ValueLayout.JAVA_SHORT_UNALIGNED;
          case "char" -> ValueLayout.JAVA_CHAR_UNALIGNED;
          case "int" -> ValueLayout.JAVA_INT_UNALIGNED;
          case "long" -> ValueLayout.JAVA_LONG_UNALIGNED;
          case "float" -> ValueLayout.JAVA_FLOAT_UNALIGNED;
          case "double" -> ValueLayout.JAVA_DOUBLE_UNALIGNED;
          default -> null;
        };
    return layout == null ? null : layout.withOrder(element.order());
  }

  /** Whether writing a value sets every one of its bytes, so that they need no zeroing first. */
  public static boolean isDense(CType<?> type) {
    Serde<?> serde = leaf(type).serde();
    if (serde instanceof Serde.Struct<?> struct) {
      long covered = 0;
      for (Serde.Part part : struct.parts()) {
        if (part.member().declaration().isBitfield() || !isDense(part.type())) {
          return false;
        }
        covered += part.type().size();
      }
      return covered == type.size();
    }
    if (serde instanceof Serde.Elements<?> elements) {
      return !isFlexibleArray(type) && isDense(elements.element());
    }
    return isScalar(type);
  }

  /** Whether its code is called, not repeated in each place. Every recursive type is so. */
  public static boolean isHeavy(CType<?> type) {
    return leaf(type).serde() instanceof Serde.Struct<?> && weight(type) > INLINE_LEAVES;
  }

  public static boolean needsFrameToWrite(CType<?> type) {
    return needsFrame(type, true);
  }

  /** Whether reading follows pointers, or runs a serde that may. */
  public static boolean needsFrameToRead(CType<?> type) {
    return needsFrame(type, false);
  }

  /** Whether a value is, or holds, a pointer of any kind. */
  public static boolean mayPoint(CType<?> type) {
    return holdsPointer(type.shape());
  }

  private static boolean holdsPointer(Shape shape) {
    if (shape instanceof StructShape struct) {
      for (MemberShape member : struct.members()) {
        if (holdsPointer(member.shape())) {
          return true;
        }
      }
    }
    return shape instanceof ArrayShape array
        ? holdsPointer(array.element())
        : shape instanceof PointerShape;
  }

  /** Whether anything that is copied with a value has a serde of that class. */
  public static boolean copies(CType<?> type, Class<?> serdeClass) {
    return copies(type, serdeClass, null);
  }

  /** The same, where a function pointer counts only if it has the trait. */
  public static boolean copies(
      CType<?> type, Class<?> serdeClass, CFunction.@Nullable Trait trait) {
    CType<?> outer = leaf(type);
    if (inner(outer) == null
        && !(outer.serde() instanceof Serde.Struct<?>)
        && !serdeClass.isInstance(outer.serde())) {
      return false; // Most types hold no other, and need no search.
    }
    Deque<CType<?>> open = new ArrayDeque<>();
    Set<CType<?>> seen = Collections.newSetFromMap(new IdentityHashMap<>(4));
    for (CType<?> next = type; next != null; next = open.poll()) {
      Serde<?> serde = leaf(next).serde();
      CType<?> inner = inner(leaf(next));
      if (serdeClass.isInstance(serde)
          && (trait == null
              || ((Serde.FunctionPointer<?>) serde).function().traits().contains(trait))) {
        return true;
      }
      if (!seen.add(next)) {
        continue;
      }
      if (serde instanceof Serde.Struct<?> struct) {
        for (Serde.Part part : struct.parts()) {
          open.add(part.type());
        }
      } else if (!(serde instanceof Serde.Pointer<?>) && inner != null) {
        open.add(inner);
      }
    }
    return false;
  }

  private static boolean needsFrame(CType<?> type, boolean writing) {
    Serde<?> serde = leaf(type).serde();
    if (serde instanceof Serde.Struct<?> struct) {
      for (Serde.Part part : struct.parts()) {
        if (needsFrame(part.type(), writing)) {
          return true;
        }
      }
      return false;
    }
    if (serde instanceof Serde.Elements<?> elements) {
      return needsFrame(elements.element(), writing);
    }
    return !(serde instanceof Serde.Scalar<?>) && (writing || !isBorrowed(serde));
  }

  /** Whether the Java value is the pointer itself, and not a copy of what it points to. */
  public static boolean isBorrowed(Serde<?> serde) {
    return serde instanceof Serde.Segment
        || serde instanceof Serde.Pointer<?>
        || serde instanceof Serde.FunctionPointer<?>
        || serde instanceof Serde.HeldHandle<?>;
  }

  private static int weight(CType<?> type) {
    Serde<?> serde = leaf(type).serde();
    if (serde instanceof Serde.Struct<?> struct) {
      int weight = 0;
      for (int i = 0; i < struct.parts().size() && weight <= INLINE_LEAVES; i++) {
        weight += Math.max(1, weight(struct.parts().get(i).type()));
      }
      return weight;
    }
    if (serde instanceof Serde.Elements<?> elements) {
      return 1 + weight(elements.element());
    }
    return serde instanceof Serde.Indirect<?> || serde instanceof Serde.Buffered<?>
        ? INLINE_LEAVES + 1
        : 1;
  }

  /** What an array holds, or a pointer or a {@code Ref} points to; {@code null} for any other. */
  @SuppressWarnings("IfChainToSwitch") // A pattern switch spins a class at start-up.
  public static @Nullable CType<?> inner(CType<?> leaf) {
    Serde<?> serde = leaf.serde();
    if (serde instanceof Serde.Buffered<?> buffered) {
      return buffered.element().type();
    } else if (serde instanceof Serde.Cell<?> cell) {
      return cell.target();
    } else if (serde instanceof Serde.Elements<?> elements) {
      return elements.element();
    } else if (serde instanceof Serde.Indirect<?> indirect) {
      return indirect.target().type();
    }
    return serde instanceof Serde.Pointer<?> pointer ? pointer.target().type() : null;
  }

  /** Whether C gets a parameter's value, and not zeros. What C must free, it must also allocate. */
  public static boolean givesInput(CType<?> type) {
    return direction(type) != Serde.Direction.OUT && deallocator(leaf(type)).isEmpty();
  }

  /** Whether two types give a Java value the same bytes, whatever C calls them. */
  public static boolean areAlike(CType<?> one, CType<?> other) {
    if (one.javaType() != other.javaType() || one.size() != other.size()) {
      return false;
    }
    return (one.serde() instanceof Serde.Scalar<?> && other.serde() instanceof Serde.Scalar<?>)
        ? isSwapped(one) == isSwapped(other)
        : plain(one).serde().equals(plain(other).serde());
  }

  /** Applies every conversion to the value of a type's leaf. */
  public static Object fromLeaf(CType<?> type, Object leaf) throws Throwable {
    return type.serde() instanceof Serde.Mapped<?> mapped
        ? mapped.fromC().invokeWithArguments(fromLeaf(mapped.base(), leaf))
        : leaf;
  }

  /** What messages call a type in Java. */
  public static String javaName(CType<?> type) {
    return type.javaType().getSimpleName();
  }

  /** What messages call it in C. */
  public static String shortName(CType<?> type) {
    return type.shape().declare("");
  }

  public static Class<?> boxed(Class<?> type) {
    return MethodType.methodType(type).wrap().returnType();
  }

  /** Returns what Kotlin's compiler says of a class, or null if it is not Kotlin's. */
  public static @Nullable Annotation kotlinMetadata(Class<?> type) {
    if (type.getClassLoader() != null) {
      for (Annotation annotation : type.getDeclaredAnnotations()) {
        if (annotation.annotationType().getName().equals("kotlin.Metadata")) {
          return annotation;
        }
      }
    }
    return null;
  }

  /**
   * A method's name in its source. Where a value class is involved, Kotlin adds a dash and a hash.
   */
  public static String nameOf(Method method) {
    int dash = method.getName().indexOf('-');
    return dash < 0 ? method.getName() : method.getName().substring(0, dash);
  }

  /** What a getter or setter stands for: Kotlin's property, or else its own name. */
  public static String memberOf(Method method) {
    Annotation metadata = kotlinMetadata(method.getDeclaringClass());
    KotlinClass.Member member =
        metadata == null
            ? null
            : KotlinClass.of(method.getDeclaringClass(), metadata).member(method);
    return member != null && member.isAccessor() ? member.name() : nameOf(method);
  }

  /** Whether reading copies something from behind a pointer. */
  public static boolean followsPointers(CType<?> type) {
    return copies(type, Serde.BehindPointer.class)
        || copies(type, Serde.Indirect.class)
        || copies(type, Serde.Buffered.class);
  }

  /** Whether reading may do so, as a provider's serde of a shape with pointers may. */
  public static boolean mayFollow(CType<?> type) {
    return mayPoint(type) && needsFrameToRead(type);
  }

  /** Whether a value that is read may keep a pointer, and not only copies. */
  public static boolean givesPointers(CType<?> type) {
    return copies(type, Serde.Segment.class)
        || copies(type, Serde.Pointer.class)
        || copies(type, Serde.NativeOrCopied.class)
        || (mayPoint(type) && copies(type, Serde.InMemory.class));
  }

  /** The offsets of the pointers in a shape; with those among overlapping members, or without. */
  public static long[] pointerOffsets(Shape shape, boolean overlapping) {
    Set<Long> found = new TreeSet<>();
    addPointers(shape, 0, overlapping, found);
    return found.stream().mapToLong(Long::longValue).toArray();
  }

  private static void addPointers(Shape shape, long offset, boolean overlapping, Set<Long> found) {
    if (shape instanceof StructShape struct && (overlapping || !struct.isUnion())) {
      for (MemberShape member : struct.members()) {
        addPointers(member.shape(), offset + member.offset(), overlapping, found);
      }
    } else if (shape instanceof ArrayShape array && holdsPointer(array)) {
      for (long i = 0; i < array.length(); i++) {
        addPointers(array.element(), offset + i * array.element().size(), overlapping, found);
      }
    } else if (shape instanceof PointerShape) {
      found.add(offset);
    }
  }

  /** The types as which a function's result is read. */
  public static List<CType<?>> results(CFunction function) {
    return function.mapping().isEmpty() || isVoid(function.result())
        ? List.of(function.result())
        : function.mapping().get().results();
  }

  /** The position of the Java parameter behind one of C's, or -1 if there is none. */
  public static int argumentAt(CFunction function, int index) {
    CallMapping mapping = function.mapping().orElse(null);
    return mapping == null ? index : mapping.argumentBehind(mapping.parameters().get(index));
  }

  /** The interface that a function's conventions need an instance of, if any. */
  public static @Nullable Class<?> receiver(CFunction function) {
    return function.mapping().isEmpty() ? null : function.mapping().get().receiver().orElse(null);
  }
}
