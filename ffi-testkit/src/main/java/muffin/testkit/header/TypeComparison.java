package muffin.testkit.header;

import java.lang.foreign.MemorySegment;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import muffin.api.CFunction;
import muffin.api.CType;
import muffin.api.Handle;
import muffin.api.shape.ArrayShape;
import muffin.api.shape.FunctionShape;
import muffin.api.shape.MemberShape;
import muffin.api.shape.OpaqueShape;
import muffin.api.shape.PointerShape;
import muffin.api.shape.ScalarShape;
import muffin.api.shape.Shape;
import muffin.api.shape.StructShape;
import muffin.core.VaList;
import muffin.testkit.compiler.HeaderType;
import muffin.testkit.compiler.HeaderType.Kind;

/**
 * Decides whether a Java type fits a C type. The structs, callbacks and enums that it leads to are
 * compared later, each once, and report under their own names.
 */
final class TypeComparison {
  private record Pair(Shape java, Class<?> javaClass, Object c) {}

  private record HandleUse(String place, String struct) {}

  private final Findings findings;
  private final Map<Class<?>, HeaderType> pinned;
  private final Set<Pair> compared = new HashSet<>();
  private final Set<CType<?>> enums = new HashSet<>();
  private final Map<Class<?>, HandleUse> handles = new HashMap<>();
  private final Deque<Runnable> later = new ArrayDeque<>();

  TypeComparison(Findings findings, Map<Class<?>, HeaderType> pinned) {
    this.findings = findings;
    this.pinned = pinned;
  }

  void compare(String place, JavaSide java, HeaderType c) {
    if (!fits(place, java, c)) {
      findings.differ(place, java, c);
    }
  }

  void finish() {
    while (!later.isEmpty()) {
      later.remove().run();
    }
  }

  /** The same as {@link #fits}, but it leaves nothing to be compared later. */
  boolean wouldFit(JavaSide java, HeaderType c) {
    return shallow().fits("", java, c);
  }

  /** A comparison that nobody finishes, and that so looks into no struct. */
  TypeComparison shallow() {
    return new TypeComparison(findings, pinned);
  }

  boolean fits(String place, JavaSide java, HeaderType c) {
    if (c.isVaList()
        && java.shape().size() == c.size()
        && (java.javaClass() == VaList.class || java.javaClass() == MemorySegment.class)) {
      return true;
    }
    if (java.shape() instanceof StructShape struct) {
      return structFits(place, java, struct, c);
    }
    if (c.hasMembers() && !(java.shape() instanceof ArrayShape)) {
      return wrapperFits(place, java, c);
    }
    return switch (java.shape()) {
      case ScalarShape scalar ->
          scalar.size() == c.size() && scalarFits(java, scalar, c, scalar.size() * Byte.SIZE);
      case PointerShape _ ->
          c.is(Kind.POINTER)
              && java.javaClass() != VaList.class
              && pointsTo(place, java, c.target(), c.isTypedef());
      case ArrayShape array -> arrayFits(place, java, array, c);
      default -> java.shape().equals(OpaqueShape.VOID) && c.is(Kind.VOID);
    };
  }

  /** The caller has compared the widths. */
  boolean scalarFits(JavaSide java, ScalarShape scalar, HeaderType c, long bits) {
    if (scalar.kind() == ScalarShape.Kind.FLOATING) {
      return c.is(Kind.FLOATING);
    }
    CType<?> type = java.type();
    if (type != null && enums.add(type)) {
      later.add(() ->
          EnumValues.of(type)
              .forEach((constant, value) -> findings.expectConstant(constant, value, type.size())));
    }
    return c.isInteger()
        && (c.is(Kind.ENUM)
            || !java.extendsSign(bits)
            || (scalar.kind() == ScalarShape.Kind.SIGNED) == c.is(Kind.SIGNED));
  }

  private boolean structFits(String place, JavaSide java, StructShape struct, HeaderType c) {
    List<MemberShape> members = struct.members();
    if (c.is(Kind.COMPLEX)) {
      return struct.size() == c.size()
          && members.size() == 2
          && members.stream()
              .allMatch(part ->
                  part.shape() instanceof ScalarShape number
                      && number.kind() == ScalarShape.Kind.FLOATING);
    }
    if (!c.hasMembers()) { // A record around one value lies in memory as the value does.
      return members.size() == 1
          && struct.size() == c.size()
          && fits(place, java.member(members.getFirst()), c);
    }
    String name = java.recordName().orElse(place);
    if (!c.isIncomplete()
        && !findings.ignores(name)
        && compared.add(new Pair(struct, java.javaClass(), c.identity()))) {
      later.add(() -> new StructComparison(this, findings, name).compare(java, c));
    }
    return true;
  }

  /**
   * A scalar may stand for a struct around it, such as {@code struct in_addr}, or a union with it.
   */
  private boolean wrapperFits(String place, JavaSide java, HeaderType c) {
    if (java.shape().size() != c.size() || c.isIncomplete()) {
      return false;
    }
    if (c.members().isEmpty()) { // gcc lists no members for a transparent union.
      return c.is(Kind.UNION) && java.shape() instanceof PointerShape;
    }
    // A union of a float and an integer is passed as the integer.
    if (java.shape() instanceof ScalarShape scalar
        && scalar.kind() == ScalarShape.Kind.FLOATING
        && c.members().size() > 1) {
      return false;
    }
    return c.members().stream()
        .filter(member -> member.bitSize() == c.size() * Byte.SIZE && wouldFit(java, member.type()))
        .findFirst()
        .map(member -> fits(place, java, member.type()))
        .orElse(false);
  }

  private boolean arrayFits(String place, JavaSide java, ArrayShape array, HeaderType c) {
    boolean isRaw = java.javaClass() == MemorySegment.class || java.type() == null;
    if (java.isBytes() && (isRaw || c.hasMembers() || c.is(Kind.OTHER))) {
      return array.size() == c.size();
    }
    if (!c.is(Kind.ARRAY)) {
      return false;
    }
    if (c.target().is(Kind.ARRAY)
        && array.element() instanceof ScalarShape) { // Rows, declared flat.
      return array.size() == c.size() && targetFits(place, java.target(), c.target());
    }
    return Math.max(0, array.length()) == c.length() && fits(place, java.target(), c.target());
  }

  /** A pointer that C hides in a typedef may be a handle, whatever it points to. */
  boolean pointsTo(String place, JavaSide java, HeaderType pointee, boolean isTypedef) {
    JavaSide target = java.target();
    HeaderType cTarget = pinned.getOrDefault(target.javaClass(), pointee);
    if (cTarget.is(Kind.VOID) || target.shape().equals(OpaqueShape.VOID)) {
      return true;
    }
    if (target.shape() instanceof FunctionShape function) {
      if (cTarget.is(Kind.FUNCTION)
          && compared.add(new Pair(function, java.javaClass(), cTarget.identity()))) {
        later.add(() -> compareFunction(place, function, java.function(), cTarget));
      }
      return cTarget.is(Kind.FUNCTION);
    }
    if (target.shape() instanceof OpaqueShape) {
      if (cTarget.hasMembers()
          && (java.javaClass().isRecord()
              || (Handle.class.isAssignableFrom(java.javaClass())
                  && java.javaClass() != Handle.class))) {
        later.add(() -> compareHandle(place, java.javaClass(), cTarget.ownName()));
      }
      return cTarget.hasMembers() || isTypedef;
    }
    return targetFits(place, target, cTarget);
  }

  /** A pointer to an array is also one to its first element. */
  boolean targetFits(String place, JavaSide java, HeaderType c) {
    if (!(java.shape() instanceof ArrayShape array)) {
      return c.is(Kind.ARRAY) ? targetFits(place, java, c.target()) : fits(place, java, c);
    }
    if (!c.is(Kind.ARRAY)) {
      return wouldFit(java, c) || targetFits(place, java.target(), c);
    }
    return (array.isFlexible() || c.length() == 0)
        ? fits(place, java.target(), c.target())
        : fits(place, java, c);
  }

  /** An opaque handle has no layout to compare, but it must always mean the same struct. */
  private void compareHandle(String place, Class<?> handle, String struct) {
    HandleUse first = handles.computeIfAbsent(handle, _ -> new HandleUse(place, struct));
    if (!first.struct().equals(struct) && !findings.ignores(handle.getSimpleName())) {
      findings.differ(
          place,
          handle.getSimpleName() + ", which is " + first.struct() + " * at " + first.place(),
          struct + " *");
    }
  }

  void compareFunction(String place, FunctionShape java, Optional<CFunction> types, HeaderType c) {
    compare(
        place + ", result",
        new JavaSide(java.result(), types.map(CFunction::result).orElse(null)),
        c.target());
    if (!c.isPrototyped()) {
      return;
    }
    List<HeaderType> parameters = c.parameters();
    int count = java.parameters().size();
    if (c.isVariadic() && (!java.isVariadic() || count != parameters.size())) {
      findings.differ(
          place,
          java.isVariadic()
              ? parameters(count) + " before \"...\""
              : "a fixed list of " + parameters(count),
          "a variadic function, "
              + c
              + ". Mark it @Variadic("
              + parameters.size()
              + "), or end it with Object...");
    } else if (java.isVariadic() && !c.isVariadic()) {
      findings.differ(place, "a variadic function", "a fixed list of parameters: " + c);
    } else if (count != parameters.size()) {
      findings.differ(place, parameters(count), parameters.size() + ": " + c);
      return; // All that follows a missing parameter would differ too.
    }
    for (int i = 0; i < Math.min(count, parameters.size()); i++) {
      CType<?> type = types.isPresent() ? types.get().parameters().get(i) : null;
      compare(
          place + ", parameter " + (i + 1),
          new JavaSide(java.parameters().get(i), type),
          parameters.get(i));
    }
  }

  private static String parameters(int count) {
    return count + (count == 1 ? " parameter" : " parameters");
  }
}
