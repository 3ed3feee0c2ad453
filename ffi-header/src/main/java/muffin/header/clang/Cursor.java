package muffin.header.clang;

import java.lang.foreign.MemorySegment;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import muffin.api.Ref;
import muffin.header.clang.LibClang.CXCursor;
import muffin.header.clang.LibClang.CXEvalResult;
import muffin.header.clang.LibClang.CXPrintingPolicy;
import org.jspecify.annotations.Nullable;

/** A node of clang's syntax tree. */
public final class Cursor {
  private static final int INTERNAL_LINKAGE = 2;

  private final Unit unit;
  private final LibClang api;
  private final CXCursor cursor;
  private @Nullable String spelling;

  Cursor(Unit unit, CXCursor cursor) {
    this.unit = unit;
    this.api = unit.api;
    this.cursor = cursor;
  }

  public CursorKind kind() {
    return api.clang_getCursorKind(cursor);
  }

  public String spelling() {
    if (spelling == null) {
      spelling = unit.text(api.clang_getCursorSpelling(cursor));
    }
    return spelling;
  }

  /** Whether a function's symbol encodes its parameters, as {@code overloadable} makes it. */
  public boolean isMangled() {
    return !name().startsWith("_Z")
        && unit.text(api.clang_Cursor_getMangling(cursor)).startsWith("_Z");
  }

  /** Returns the declared name, or "" if there is none. */
  public String name() {
    // From version 16, clang describes what has no name: "(unnamed struct at a.h:1:1)".
    return spelling().contains("(") ? "" : spelling();
  }

  public List<Cursor> children() {
    List<Cursor> children = new ArrayList<>();
    api.clang_visitChildren(
        cursor,
        (child, _, _) -> {
          children.add(new Cursor(unit, child));
          return LibClang.VISIT_CONTINUE;
        },
        MemorySegment.NULL);
    return children;
  }

  public List<Cursor> children(CursorKind kind) {
    return children().stream().filter(child -> child.kind() == kind).toList();
  }

  /** Returns the same cursor for every declaration of one thing. */
  public Cursor canonical() {
    return new Cursor(unit, api.clang_getCanonicalCursor(cursor));
  }

  /** Returns the declaration that is the definition, or this one if there is none. */
  public Cursor definition() {
    CXCursor definition = api.clang_getCursorDefinition(cursor);
    return api.clang_Cursor_isNull(definition) ? this : new Cursor(unit, definition);
  }

  /** Returns the declarations of all that the expressions within this one name. */
  public List<Cursor> references() {
    List<Cursor> references = new ArrayList<>();
    api.clang_visitChildren(
        cursor,
        (child, _, _) -> {
          if (api.clang_getCursorKind(child) == CursorKind.NAME_IN_EXPRESSION) {
            references.add(new Cursor(unit, api.clang_getCursorReferenced(child)));
          }
          return LibClang.VISIT_RECURSE;
        },
        MemorySegment.NULL);
    return references;
  }

  /** Returns the header's reason, which may be "", if it marks this as deprecated. */
  public Optional<String> deprecation() {
    Ref<Integer> isDeprecated = Ref.empty();
    Ref<LibClang.CXString> message = Ref.empty();
    MemorySegment none = MemorySegment.NULL;
    api.clang_getCursorPlatformAvailability(cursor, isDeprecated, message, none, none, none, 0);
    String reason = unit.text(Objects.requireNonNull(message.get()));
    return isDeprecated.getInt() == 0 ? Optional.empty() : Optional.of(reason);
  }

  public boolean hasAttributes() {
    return api.clang_Cursor_hasAttrs(cursor);
  }

  public boolean isInline() {
    return api.clang_Cursor_isFunctionInlined(cursor);
  }

  public Position position() {
    return unit.position(api.clang_getCursorLocation(cursor));
  }

  /** Returns where its name is written, or else the macro that yields the name. */
  public Position expansion() {
    return unit.expansion(api.clang_getCursorLocation(cursor));
  }

  public Position start() {
    return unit.expansion(api.clang_getRangeStart(api.clang_getCursorExtent(cursor)));
  }

  public Position end() {
    return unit.position(api.clang_getRangeEnd(api.clang_getCursorExtent(cursor)));
  }

  public List<Token> tokens() {
    return unit.tokens(api.clang_getCursorExtent(cursor));
  }

  public boolean isDefinition() {
    return api.clang_isCursorDefinition(cursor);
  }

  public boolean isStatic() {
    return api.clang_getCursorLinkage(cursor) == INTERNAL_LINKAGE;
  }

  public boolean isThreadLocal() {
    return api.clang_getCursorTLSKind(cursor) != 0;
  }

  public @Nullable SourceFile includedFile() {
    return unit.file(api.clang_getIncludedFile(cursor));
  }

  public ClangType type() {
    return new ClangType(unit, api.clang_getCursorType(cursor));
  }

  public ClangType typedefTarget() {
    return new ClangType(unit, api.clang_getTypedefDeclUnderlyingType(cursor));
  }

  public ClangType enumIntegerType() {
    return new ClangType(unit, api.clang_getEnumDeclIntegerType(cursor));
  }

  public long enumValue(boolean unsigned) {
    return unsigned
        ? api.clang_getEnumConstantDeclUnsignedValue(cursor)
        : api.clang_getEnumConstantDeclValue(cursor);
  }

  /** Returns the width of a bitfield, or -1 for any other field. */
  public int bitWidth() {
    return api.clang_getFieldDeclBitWidth(cursor);
  }

  public long bitOffset() {
    return api.clang_Cursor_getOffsetOfField(cursor);
  }

  /** Returns the declaration as C, with its macros expanded and no file name in it. */
  public String print(boolean withBody) {
    return print(withBody, false);
  }

  public String printWithAttributes() {
    return print(false, true);
  }

  /** Tells whether this is a union that is passed as its first member. No cursor says so. */
  public boolean isTransparentUnion() {
    return kind() == CursorKind.UNION && print(false, true).contains("((transparent_union))");
  }

  private String print(boolean withBody, boolean withAttributes) {
    CXPrintingPolicy policy = api.clang_getCursorPrintingPolicy(cursor);
    api.clang_PrintingPolicy_setProperty(policy, LibClang.POLICY_ANONYMOUS_TAG_LOCATIONS, false);
    api.clang_PrintingPolicy_setProperty(
        policy, LibClang.POLICY_POLISH_FOR_DECLARATION, !withAttributes);
    api.clang_PrintingPolicy_setProperty(policy, LibClang.POLICY_TERSE_OUTPUT, !withBody);
    String text = unit.text(api.clang_getCursorPrettyPrinted(cursor, policy));
    api.clang_PrintingPolicy_dispose(policy);
    return text;
  }

  /** Returns a variable's initial value as a Long or a Double, or null if it is neither. */
  public @Nullable Number evaluate() {
    CXEvalResult result = api.clang_Cursor_Evaluate(cursor);
    if (result == null) {
      return null;
    }
    try {
      return switch (api.clang_EvalResult_getKind(result)) {
        case LibClang.EVAL_INT -> api.clang_EvalResult_getAsLongLong(result);
        case LibClang.EVAL_FLOAT -> api.clang_EvalResult_getAsDouble(result);
        default -> null;
      };
    } finally {
      api.clang_EvalResult_dispose(result);
    }
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Cursor that && api.clang_equalCursors(cursor, that.cursor);
  }

  @Override
  public int hashCode() {
    return api.clang_hashCursor(cursor);
  }
}
