package muffin.testkit.header;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiPredicate;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import muffin.api.shape.MemberShape;
import muffin.api.shape.ScalarShape;
import muffin.api.shape.StructShape;
import muffin.testkit.compiler.HeaderType;
import muffin.testkit.compiler.HeaderType.Kind;

/**
 * Pairs the members of a Java struct with C's: by name, and then by position, opening a nested
 * struct that only one side has. Then it reports what differs, and what is left over.
 */
final class StructComparison {
  private static final Pattern C_PADDING =
      Pattern.compile("_+(glibc_)?(pad|padding|reserved|unused|spare)_?\\d*");
  private static final String JAVA_PADDING = "__padding";

  private record JavaMember(String name, JavaSide side, long start, long bits) {
    boolean isBitfield() {
      return bits != side.shape().size() * Byte.SIZE;
    }

    boolean isUnion() {
      return side.shape() instanceof StructShape struct && struct.isUnion();
    }

    boolean covers(CMember c) {
      return start <= c.start() && c.start() + c.bits() <= start + bits;
    }
  }

  /** Choices holds, for each union that the member is in, which of its alternatives that is. */
  private record CMember(
      String name, HeaderType type, long start, long bits, Map<Object, Integer> choices) {
    boolean isBitfield() {
      return bits != type.size() * Byte.SIZE;
    }

    boolean covers(JavaMember java) {
      return start <= java.start() && java.start() + java.bits() <= start + bits;
    }

    boolean isAlternativeTo(CMember other) {
      return choices.entrySet().stream()
          .anyMatch(choice ->
              !other
                  .choices
                  .getOrDefault(choice.getKey(), choice.getValue())
                  .equals(choice.getValue()));
    }
  }

  private final TypeComparison types;
  private final Findings findings;
  private final String name;
  private final List<JavaMember> javaLeft = new ArrayList<>();
  private final List<JavaMember> padding = new ArrayList<>();
  private final List<CMember> cLeft = new ArrayList<>();
  private final List<CMember> cPaired = new ArrayList<>();

  StructComparison(TypeComparison types, Findings findings, String name) {
    this.types = types;
    this.findings = findings;
    this.name = name;
  }

  void compare(JavaSide java, HeaderType c) {
    open("", java, 0);
    open("", c, 0, Map.of());
    pairByName(String::equals);
    while (!javaLeft.isEmpty()) {
      pairByName(StructComparison::areAlike);
      if (!javaLeft.isEmpty()) {
        pairByPosition(javaLeft.removeFirst());
      }
    }
    for (CMember missing : cLeft) {
      if (!C_PADDING.matcher(missing.name()).matches()
          && padding.stream().noneMatch(bytes -> bytes.covers(missing))
          && cPaired.stream().noneMatch(missing::isAlternativeTo)) {
        findings.differ(name + "." + missing.name(), "no such member", describe(missing));
      }
    }
    if (java.shape().size() != c.size()) {
      findings.differ(name, java.shape().size() + " bytes", c.size() + " in " + c);
    }
    // The header tool names so the struct within a typedef that is aligned beyond its size.
    if (!(name.endsWith("_value")
        && c.typedefNames().contains(name.substring(0, name.lastIndexOf('_'))))) {
      findings.expectAlignment(name, java.shape().alignment(), c);
    }
  }

  private void open(String prefix, JavaSide struct, long start) {
    for (MemberShape member : ((StructShape) struct.shape()).members()) {
      JavaMember java =
          new JavaMember(
              prefix + member.name(),
              struct.member(member),
              start + member.bitOffset(),
              member.bitSize());
      if (member.declaration().isUnnamed() && member.shape() instanceof StructShape) {
        open(prefix, java.side(), java.start());
      } else if (member.name().startsWith(JAVA_PADDING) && java.side().type() == null) {
        padding.add(java);
      } else if (!member.declaration().isUnnamed()) {
        javaLeft.add(java);
      }
    }
  }

  private void open(String prefix, HeaderType struct, long start, Map<Object, Integer> outer) {
    Object union = new Object();
    int alternative = 0;
    for (HeaderType.Member member : struct.members()) {
      Map<Object, Integer> choices = new HashMap<>(outer);
      if (struct.is(Kind.UNION)) {
        choices.put(union, alternative++);
      }
      if (member.name().isEmpty()) {
        open(prefix, member.type(), start + member.bitOffset(), choices);
      } else {
        cLeft.add(
            new CMember(
                prefix + member.name(),
                member.type(),
                start + member.bitOffset(),
                member.bitSize(),
                choices));
      }
    }
  }

  private void pairByName(BiPredicate<String, String> same) {
    for (JavaMember java : List.copyOf(javaLeft)) {
      first(c -> same.test(java.name(), c.name()))
          .ifPresent(c -> {
            javaLeft.remove(java);
            pair(java, c);
          });
    }
  }

  /** {@code nextIn} is {@code next_in}. */
  private static boolean areAlike(String java, String c) {
    return java.replace("_", "").equalsIgnoreCase(c.replace("_", ""));
  }

  private static String lastName(String path) {
    return path.substring(path.lastIndexOf('.') + 1);
  }

  private void pairByPosition(JavaMember java) {
    Predicate<CMember> isSame =
        c ->
            c.start() == java.start()
                && c.bits() == java.bits()
                && (!c.type().is(Kind.UNION) || java.isUnion() || java.side().isBytes())
                && (java.isBitfield() || types.wouldFit(java.side(), c.type()));
    // Java may look at one member of a union in two ways.
    Optional<CMember> same =
        first(isSame.and(c -> areAlike(lastName(java.name()), lastName(c.name()))))
            .or(() -> first(isSame))
            .or(() -> cPaired.stream().filter(isSame.and(c -> !c.choices().isEmpty())).findFirst());
    Optional<CMember> around = first(c -> c.type().hasMembers() && c.covers(java));
    if (same.isPresent()) {
      pair(java, same.get());
    } else if (java.side().isBytes() && first(java::covers).isPresent()) {
      cPaired.addAll(cLeft.stream().filter(java::covers).toList());
      cLeft.removeIf(java::covers);
    } else if (java.side().shape() instanceof StructShape
        && first(c -> java.covers(c) && !c.covers(java)).isPresent()) {
      open(java.name() + ".", java.side(), java.start());
    } else if (around.isPresent()) {
      CMember struct = around.get();
      cLeft.remove(struct);
      open(struct.name() + ".", struct.type(), struct.start(), struct.choices());
      javaLeft.addFirst(java);
    } else if (!splitArray(java)) {
      first(c -> c.start() == java.start())
          .ifPresentOrElse(
              c -> pair(java, c),
              () -> findings.differ(name + "." + java.name(), describe(java), "no such member"));
    }
  }

  /** Opens a short C array whose elements Java declares one by one, as reserved words often are. */
  private boolean splitArray(JavaMember java) {
    Optional<CMember> found =
        first(c ->
            c.type().is(Kind.ARRAY)
                && c.covers(java)
                && c.type().length() <= javaLeft.size() + 1
                && c.type().target().size() * Byte.SIZE == java.bits());
    found.ifPresent(array -> {
      cLeft.remove(array);
      for (int i = 0; i < array.type().length(); i++) {
        cLeft.add(
            new CMember(
                array.name() + "[" + i + "]",
                array.type().target(),
                array.start() + i * java.bits(),
                java.bits(),
                array.choices()));
      }
      javaLeft.addFirst(java);
    });
    return found.isPresent();
  }

  private Optional<CMember> first(Predicate<CMember> test) {
    return cLeft.stream().filter(test).findFirst();
  }

  private void pair(JavaMember java, CMember c) {
    cLeft.remove(c);
    cPaired.add(c);
    String place = name + "." + java.name();
    if (findings.ignores(place)) {
      return;
    }
    boolean fits =
        (java.isBitfield() || c.isBitfield())
            ? java.bits() == c.bits()
                && java.side().shape() instanceof ScalarShape scalar
                && types.scalarFits(java.side(), scalar, c.type(), c.bits())
            : types.fits(place, java.side(), c.type());
    if (!fits || java.start() != c.start()) {
      findings.differ(place, describe(java), describe(c));
    }
  }

  private static String describe(JavaMember java) {
    return java.side() + position(java.isBitfield(), java.start(), java.bits());
  }

  private static String describe(CMember c) {
    return c.type() + position(c.isBitfield(), c.start(), c.bits());
  }

  private static String position(boolean isBitfield, long start, long bits) {
    return (isBitfield || start % Byte.SIZE != 0)
        ? " : " + bits + " at bit " + start
        : " at " + start / Byte.SIZE;
  }
}
