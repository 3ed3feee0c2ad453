package muffin.core.check;

import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import muffin.api.CType;
import muffin.api.Serde;
import muffin.api.Usage;
import muffin.api.shape.ArrayShape;
import muffin.api.shape.Platform;
import muffin.api.shape.StructShape;
import muffin.core.bytecode.HandleClass;
import muffin.core.type.Engine;
import muffin.core.type.Types;

/**
 * Refuses types that cannot lie in memory as they are declared. One instance checks each struct and
 * pointer once, however many functions use it.
 */
public final class TypeCheck {
  private static final int MAX_DEPTH = 100;

  private final boolean followsPointers;
  private final Set<Serde<?>> seen = Collections.newSetFromMap(new IdentityHashMap<>());
  private int depth;

  private TypeCheck(boolean followsPointers) {
    this.followsPointers = followsPointers;
  }

  /** Checks all that can be reached, as binding must. */
  public static TypeCheck deep() {
    return new TypeCheck(true);
  }

  /** Leaves what lies behind a pointer until that is compiled. */
  public static TypeCheck shallow() {
    return new TypeCheck(false);
  }

  /** A value on its own: a variable, an element, or what a pointer points to. */
  public void standalone(CType<?> type) {
    if (type.usage().count().isPresent()) {
      throw Refusal.of(
          "@CountedBy needs a sibling that holds the count, and here there is none. Use it on a component or a parameter.");
    }
    checkUnowned(type);
    value(type);
  }

  /** A value whose count, if it has one, is known to exist. */
  public void value(CType<?> type) {
    if (Types.isVoid(type)) {
      throw Refusal.of(type + " has no value. Use a pointer to it.");
    }
    checkPlatform(type);
    boolean counted = type.usage().count().isPresent();
    CType<?> leaf = Types.leaf(type);
    Serde<?> serde = leaf.serde();
    if (counted && !canCount(leaf)) {
      throw Refusal.of(
          "@CountedBy applies to an array, a string or a Ptr that has no fixed length, not to "
              + type.shape().declare(""));
    }
    if (Types.isFlexibleArray(type) && !counted) {
      throw Refusal.of("a flexible array needs @CountedBy, to say how long it is");
    }
    if (serde instanceof Serde.NativeOrCopied<?> && !counted) {
      throw Refusal.of(
          "nothing says how long this "
              + leaf.javaType().getSimpleName()
              + " is when C provides it. Add @Sized or @CountedBy, or use a Ptr.");
    }
    if (serde instanceof Serde.Cell<?>) {
      throw Refusal.of("a Ref can only be a parameter. Use a Ptr, or @ByRef for a copy.");
    } else if (serde instanceof Serde.Buffered<?> buffered) {
      if (!counted && buffered.length().isEmpty() && !buffered.isTerminated()) {
        throw Refusal.of(
            "nothing says how long this array is when C provides it. Add @CountedBy, @Length or @NullTerminated, or use a Ptr.");
      }
      buffer(leaf, buffered);
    } else if (serde instanceof Serde.Elements<?> elements) {
      if (leaf.shape() instanceof ArrayShape array && array.length() > Integer.MAX_VALUE - 8) {
        throw Refusal.of("no Java array has " + array.length() + " elements. Use a Ptr.");
      }
      element(leaf, elements.element());
    } else if (!(serde instanceof Serde.Scalar<?>) && seen.add(serde)) {
      composite(leaf);
    }
  }

  /** An array that Java passes. If it is never read back, its rows need no length either. */
  void argument(CType<?> leaf, Serde.Buffered<?> buffered) {
    CType<?> row = buffered.element().type();
    if (buffered.direction() == Serde.Direction.IN
        && row.serde() instanceof Serde.Buffered<?> cells
        && row.javaType() == leaf.javaType().componentType()
        && row.usage().equals(Usage.PLAIN)) {
      argument(row, cells);
    } else {
      buffer(leaf, buffered);
    }
  }

  /** Another platform's type can be read from a file, but not given to C here. */
  void checkPlatform(CType<?> type) {
    if (!followsPointers) {
      return;
    }
    Platform platform =
        type.shape() instanceof StructShape struct
            ? struct.rules().platform()
            : Engine.of(type).platform();
    if (platform != Platform.current()) {
      throw Refusal.of(
          type.shape().declare("")
              + " is laid out for "
              + platform
              + ", but this is "
              + Platform.current()
              + ". Use a registry without on(...).");
    }
  }

  void buffer(CType<?> leaf, Serde.Buffered<?> buffered) {
    CType<?> element = buffered.element().type();
    if (buffered.isTerminated() && element.size() == 0) {
      throw Refusal.of("elements of no size cannot mark the end of an array");
    }
    if (followsPointers) {
      element(leaf, element);
    }
  }

  static void checkUnowned(CType<?> type) {
    if (type.usage().deallocator().isPresent()) {
      throw Refusal.of("@FreeWith applies only to a function's result, or to a Ref that it fills");
    }
    if (type.usage().isKept()) {
      throw Refusal.of("@Kept applies only to a function's parameter");
    }
  }

  static boolean canCount(CType<?> leaf) {
    Serde<?> serde = leaf.serde();
    return Types.isFlexibleArray(leaf)
        || serde instanceof Serde.Buffered<?>
        || (serde instanceof Serde.BehindPointer<?> && !(serde instanceof Serde.HeldHandle<?>))
        || serde instanceof Serde.Pointer<?>
        || serde instanceof Serde.Segment;
  }

  static void checkHoldsCount(CType<?> type, String name) {
    if (!Types.isInteger(type) || Types.carrier(type) == boolean.class) {
      throw Refusal.of(
          "@CountedBy names "
              + name
              + ", which is "
              + type.shape().declare("")
              + " and not an integer");
    }
  }

  static void checkFixedSize(CType<?> type, String use) {
    if (Types.hasFlexibleEnd(type)) {
      throw Refusal.of(
          type.shape().declare("")
              + " ends in a flexible array, which would be cut off "
              + use
              + ". Use a Ptr, or @ByRef.");
    }
  }

  private void composite(CType<?> leaf) {
    // What lies deeper than this is checked when it is compiled.
    if (depth > MAX_DEPTH) {
      return;
    }
    depth++;
    try {
      Serde<?> serde = leaf.serde();
      if (serde instanceof Serde.Struct<?> struct) {
        members(struct);
      } else if (serde instanceof Serde.HeldHandle<?>) {
        try {
          HandleClass.check(Engine.of(leaf).access(), leaf.javaType());
        } catch (IllegalArgumentException wrong) {
          throw Refusal.of(String.valueOf(wrong.getMessage()));
        }
      } else if (followsPointers && serde instanceof Serde.Indirect<?> indirect) {
        standalone(indirect.target().type());
      } else if (followsPointers
          && serde instanceof Serde.Pointer<?> pointer
          && !Types.isVoid(pointer.target().type())) {
        standalone(pointer.target().type());
      } else if (followsPointers && serde instanceof Serde.FunctionPointer<?> pointer) {
        new FunctionCheck(this).eitherWay(pointer.function());
      }
    } finally {
      depth--;
    }
  }

  private void element(CType<?> array, CType<?> element) {
    Class<?> component = array.javaType().componentType();

    // A serde that writes its own bytes can name only the box, also for an array of primitives.
    if (!Types.boxed(component).isAssignableFrom(Types.boxed(element.javaType()))) {
      throw Refusal.of(
          array.javaType().getSimpleName()
              + " cannot hold elements of "
              + element.javaType().getName());
    }
    checkFixedSize(element, "in an array");
    standalone(element);
  }

  private void members(Serde.Struct<?> struct) {
    Refusal refusal = null;
    List<Serde.Part> parts = struct.parts();
    for (int i = 0; i < parts.size(); i++) {
      try {
        member(parts.get(i), parts, i == parts.size() - 1);
      } catch (Refusal problem) {
        refusal =
            Refusal.join(refusal, problem.within(new Refusal.Member(parts.get(i).member().name())));
      }
    }
    Refusal.throwIfAny(refusal);
  }

  private void member(Serde.Part part, List<Serde.Part> siblings, boolean last) {
    CType<?> type = part.type();
    if (part.member().declaration().isBitfield() && !Types.isInteger(type)) {
      throw Refusal.of("a bitfield must be an integer of up to 64 bits");
    }
    if (!last) {
      checkFixedSize(type, "by the members after it");
    }
    Usage.Count count = type.usage().count().orElse(null);
    if (count instanceof Usage.ParameterCount) {
      throw Refusal.of("in a record, @CountedBy takes a component's name, as in @CountedBy(\"n\")");
    }
    if (count instanceof Usage.MemberCount member) {
      Serde.Part holder =
          siblings.stream()
              .filter(sibling -> sibling.member().name().equals(member.name()))
              .findFirst()
              .orElseThrow(() ->
                  Refusal.of(
                      "@CountedBy names "
                          + member.name()
                          + ", but the components are "
                          + siblings.stream().map(sibling -> sibling.member().name()).toList()));
      checkHoldsCount(holder.type(), member.name());
    }
    checkUnowned(type);
    value(type);
  }
}
