package muffin.testkit.compiler;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.StringJoiner;

/** A type as the C compiler understands it, seen through typedefs and qualifiers. */
public final class HeaderType {
  /** What a type is. A vector or a complex integer is {@code OTHER}. */
  public enum Kind {
    VOID,
    SIGNED,
    UNSIGNED,
    ENUM,
    FLOATING,
    COMPLEX,
    POINTER,
    ARRAY,
    STRUCT,
    UNION,
    FUNCTION,
    OTHER
  }

  /** A member; its name is empty if it is an anonymous struct or union. */
  public record Member(String name, HeaderType type, long bitOffset, long bitSize) {}

  private final DebugEntry entry;
  private final int dimension; // One entry holds all the dimensions of an array.
  private final List<String> typedefs = new ArrayList<>();
  private final boolean isConst;
  private final String spelling;

  HeaderType(DebugEntry declared, int dimension, String derivedSpelling) {
    boolean sawConst = false;
    DebugEntry bare = declared;
    while (bare.tag == DebugEntry.TYPEDEF
        || bare.tag == DebugEntry.CONST
        || bare.tag == DebugEntry.VOLATILE
        || bare.tag == DebugEntry.RESTRICT
        || bare.tag == DebugEntry.ATOMIC) {
      sawConst |= bare.tag == DebugEntry.CONST;
      if (bare.tag == DebugEntry.TYPEDEF) {
        typedefs.add(bare.name());
      }
      bare = bare.type();
    }
    this.entry = bare;
    this.dimension = dimension;
    this.isConst = sawConst;
    this.spelling = !typedefs.isEmpty() ? typedefs.getFirst() : tag(bare).orElse(derivedSpelling);
  }

  public Kind kind() {
    return switch (entry.tag) {
      case 0 -> Kind.VOID;
      case DebugEntry.POINTER -> Kind.POINTER;
      case DebugEntry.ARRAY -> entry.has(DebugEntry.VECTOR) ? Kind.OTHER : Kind.ARRAY;
      case DebugEntry.STRUCT -> Kind.STRUCT;
      case DebugEntry.UNION -> Kind.UNION;
      case DebugEntry.ENUMERATION -> Kind.ENUM;
      case DebugEntry.FUNCTION -> Kind.FUNCTION;
      case DebugEntry.BASE ->
          switch ((int) entry.number(DebugEntry.ENCODING, 0)) { // The standard's DW_ATE codes.
            case 0x03 -> Kind.COMPLEX;
            case 0x04 -> Kind.FLOATING;
            case 0x05, 0x06 -> Kind.SIGNED;
            case 0x02, 0x07, 0x08, 0x10 -> Kind.UNSIGNED;
            default -> Kind.OTHER;
          };
      default -> Kind.OTHER;
    };
  }

  public boolean is(Kind kind) {
    return kind() == kind;
  }

  public boolean isInteger() {
    return is(Kind.SIGNED) || is(Kind.UNSIGNED) || is(Kind.ENUM);
  }

  public boolean hasMembers() {
    return is(Kind.STRUCT) || is(Kind.UNION);
  }

  public boolean isIncomplete() {
    return entry.has(DebugEntry.INCOMPLETE);
  }

  public boolean isConst() {
    return isConst || (is(Kind.ARRAY) && target().isConst());
  }

  public List<String> typedefNames() {
    return typedefs;
  }

  public boolean isTypedef() {
    return !typedefs.isEmpty();
  }

  /** As a parameter on x86-64, it has decayed to a pointer. */
  public boolean isVaList() {
    return typedefs.contains("__builtin_va_list")
        || typedefs.contains("__gnuc_va_list")
        || (is(Kind.POINTER) && target().entry.name().endsWith("__va_list_tag"));
  }

  public long size() {
    return switch (entry.tag) {
      case DebugEntry.POINTER -> Long.BYTES;
      case DebugEntry.ARRAY -> length() * target().size();
      default -> entry.number(DebugEntry.BYTE_SIZE, 0);
    };
  }

  /** The number of an array's elements; 0 if it is left open. */
  public long length() {
    DebugEntry bounds = entry.children(DebugEntry.DIMENSION).get(dimension);
    return Math.max(
        0, bounds.number(DebugEntry.COUNT, bounds.number(DebugEntry.UPPER_BOUND, -1) + 1));
  }

  /** What a pointer points to, an array's element, or a function's result. */
  public HeaderType target() {
    String derived =
        spelling.isEmpty() || is(Kind.FUNCTION) ? "" : "__typeof__(**(" + spelling + " *)0)";
    return entry.children(DebugEntry.DIMENSION).size() > dimension + 1
        ? new HeaderType(entry, dimension + 1, derived)
        : new HeaderType(entry.type(), 0, derived);
  }

  public List<Member> members() {
    List<Member> members = new ArrayList<>();
    for (DebugEntry member : entry.children(DebugEntry.MEMBER)) {
      String name = member.name();
      HeaderType type =
          new HeaderType(
              member.type(),
              0,
              spelling.isEmpty() || name.isEmpty()
                  ? ""
                  : "__typeof__(((" + spelling + " *)0)->" + name + ")");
      long bits = member.number(DebugEntry.BIT_SIZE, type.size() * Byte.SIZE);
      long offset =
          member.number(
              DebugEntry.BIT_OFFSET, member.number(DebugEntry.BYTE_OFFSET, 0) * Byte.SIZE);
      if (member.has(DebugEntry.BITS_ABOVE)) {
        offset +=
            member.number(DebugEntry.BYTE_SIZE, type.size()) * Byte.SIZE
                - member.number(DebugEntry.BITS_ABOVE, 0)
                - bits;
      }
      members.add(new Member(name, type, offset, bits));
    }
    return members;
  }

  public List<HeaderType> parameters() {
    return entry.children(DebugEntry.PARAMETER).stream()
        .map(parameter -> new HeaderType(parameter.type(), 0, ""))
        .toList();
  }

  /** Whether a function lists its parameters, which {@code int f()} does not. */
  public boolean isPrototyped() {
    return entry.has(DebugEntry.PROTOTYPED);
  }

  public boolean isVariadic() {
    return !entry.children(DebugEntry.ELLIPSIS).isEmpty();
  }

  /** C source that means this type; empty if there is none. */
  public String spelling() {
    return spelling;
  }

  /** Equal for every use of one struct in one run of the compiler. */
  public Object identity() {
    return entry;
  }

  /** A struct's tag, or else the typedef that is nearest to it; the same for every use. */
  public String ownName() {
    return tag(entry).orElse(typedefs.isEmpty() ? "" : typedefs.getLast());
  }

  private static Optional<String> tag(DebugEntry entry) {
    String keyword =
        switch (entry.tag) {
          case DebugEntry.STRUCT -> "struct ";
          case DebugEntry.UNION -> "union ";
          case DebugEntry.ENUMERATION -> "enum ";
          default -> "";
        };
    return keyword.isEmpty() || entry.name().isEmpty()
        ? Optional.empty()
        : Optional.of(keyword + entry.name());
  }

  @Override
  public String toString() {
    return isVaList() ? "va_list" : declare("");
  }

  private String declare(String declarator) {
    return switch (kind()) {
      case POINTER ->
          target()
              .declare(
                  target().is(Kind.FUNCTION) || target().is(Kind.ARRAY)
                      ? "(*" + declarator + ")"
                      : "*" + declarator);
      case ARRAY -> target().declare(declarator + "[" + (length() == 0 ? "" : length()) + "]");
      case FUNCTION -> {
        StringJoiner list = new StringJoiner(", ", "(", ")");
        parameters().forEach(parameter -> list.add(parameter.toString()));
        yield target()
            .declare(declarator + (isPrototyped() && isVariadic() ? list.add("...") : list));
      }
      default ->
          leafName() + (declarator.isEmpty() || declarator.startsWith("[") ? "" : " ") + declarator;
    };
  }

  private String leafName() {
    if (entry.tag == DebugEntry.BASE) { // gcc says "long unsigned int" for clang's "unsigned long".
      return entry
          .name()
          .replaceFirst("(long|short)( unsigned)? int$", "$1$2")
          .replaceFirst("^(.*) unsigned$", "unsigned $1");
    }
    return is(Kind.VOID) || ownName().isEmpty()
        ? kind().name().toLowerCase(Locale.ROOT)
        : ownName();
  }
}
