package muffin.header.clang;

import java.lang.foreign.MemorySegment;
import muffin.api.Ptr;
import muffin.api.Ref;
import muffin.api.annotation.ByRef;
import muffin.api.annotation.C;
import muffin.api.annotation.CountedBy;
import muffin.api.annotation.In;
import muffin.types.std.Encoding;
import muffin.types.std.Opaque;
import org.jspecify.annotations.Nullable;

/** The part of {@code clang-c/Index.h} that the tool calls. */
interface LibClang {
  int DETAILED_PREPROCESSING_RECORD = 0x01;
  int SKIP_FUNCTION_BODIES = 0x40;
  int VISIT_CONTINUE = 1;
  int VISIT_RECURSE = 2;
  int SEVERITY_ERROR = 3;
  int DISPLAY_LINE_AND_COLUMN = 0x03;
  int EVAL_INT = 1;
  int EVAL_FLOAT = 2;
  int POLICY_ANONYMOUS_TAG_LOCATIONS = 8;
  int POLICY_TERSE_OUTPUT = 17;
  int POLICY_POLISH_FOR_DECLARATION = 18;

  @Opaque
  record CXIndex(long address) {}

  @Opaque
  record CXTranslationUnit(long address) {}

  @Opaque
  record CXFile(long address) {}

  @Opaque
  record CXDiagnostic(long address) {}

  @Opaque
  record CXEvalResult(long address) {}

  @Opaque
  record CXPrintingPolicy(long address) {}

  // The pointers in these structs are clang's own, and only ever handed back.
  record CXString(long data, int flags) {}

  record CXCursor(int kind, int xdata, long data0, long data1, long data2) {}

  record CXType(int kind, long data0, long data1) {}

  record CXSourceLocation(long data0, long data1, int position) {}

  record CXSourceRange(long data0, long data1, int begin, int end) {}

  record CXToken(int data0, int data1, int data2, int data3, long data4) {}

  record CXUnsavedFile(String name, String contents, @C("unsigned long") long length) {}

  interface CXCursorVisitor {
    int visit(CXCursor cursor, CXCursor parent, MemorySegment data);
  }

  interface CXFieldVisitor {
    int visit(CXCursor field, MemorySegment data);
  }

  // One char for each byte, as a header's text need not be UTF-8.
  @Encoding("ISO-8859-1")
  @Nullable String clang_getCString(CXString string);

  void clang_disposeString(CXString string);

  CXIndex clang_createIndex(int excludeDeclarationsFromPch, int displayDiagnostics);

  void clang_toggleCrashRecovery(@C("unsigned int") boolean isEnabled);

  void clang_disposeIndex(CXIndex index);

  int clang_parseTranslationUnit2(
      CXIndex index,
      String file,
      @In String[] arguments,
      int argumentCount,
      @ByRef CXUnsavedFile unsaved,
      int unsavedCount,
      int options,
      Ref<CXTranslationUnit> unit);

  void clang_disposeTranslationUnit(CXTranslationUnit unit);

  CXCursor clang_getTranslationUnitCursor(CXTranslationUnit unit);

  int clang_getNumDiagnostics(CXTranslationUnit unit);

  CXDiagnostic clang_getDiagnostic(CXTranslationUnit unit, int index);

  int clang_getDiagnosticSeverity(CXDiagnostic diagnostic);

  CXSourceLocation clang_getDiagnosticLocation(CXDiagnostic diagnostic);

  CXString clang_getDiagnosticSpelling(CXDiagnostic diagnostic);

  CXString clang_formatDiagnostic(CXDiagnostic diagnostic, int options);

  void clang_disposeDiagnostic(CXDiagnostic diagnostic);

  CXString clang_getFileName(CXFile file);

  @CountedBy(parameter = 2)
  byte[] clang_getFileContents(CXTranslationUnit unit, CXFile file, Ref<@C("size_t") Long> size);

  void clang_getFileLocation(
      CXSourceLocation location,
      Ref<CXFile> file,
      Ref<Integer> line,
      @Nullable Ref<Integer> column,
      Ref<Integer> offset);

  void clang_getExpansionLocation(
      CXSourceLocation location,
      Ref<CXFile> file,
      Ref<Integer> line,
      @Nullable Ref<Integer> column,
      Ref<Integer> offset);

  CXSourceLocation clang_getLocationForOffset(CXTranslationUnit unit, CXFile file, int offset);

  CXSourceRange clang_getRange(CXSourceLocation begin, CXSourceLocation end);

  CXSourceLocation clang_getRangeStart(CXSourceRange range);

  CXSourceLocation clang_getRangeEnd(CXSourceRange range);

  void clang_tokenize(
      CXTranslationUnit unit, CXSourceRange range, Ref<Ptr<CXToken>> tokens, Ref<Integer> count);

  void clang_disposeTokens(CXTranslationUnit unit, Ptr<CXToken> tokens, int count);

  TokenKind clang_getTokenKind(CXToken token);

  CXString clang_getTokenSpelling(CXTranslationUnit unit, CXToken token);

  CXSourceRange clang_getTokenExtent(CXTranslationUnit unit, CXToken token);

  int clang_visitChildren(CXCursor parent, CXCursorVisitor visitor, MemorySegment data);

  CursorKind clang_getCursorKind(CXCursor cursor);

  CXString clang_getCursorSpelling(CXCursor cursor);

  CXString clang_Cursor_getMangling(CXCursor cursor);

  CXSourceLocation clang_getCursorLocation(CXCursor cursor);

  CXSourceRange clang_getCursorExtent(CXCursor cursor);

  CXCursor clang_getCanonicalCursor(CXCursor cursor);

  CXCursor clang_getCursorDefinition(CXCursor cursor);

  CXCursor clang_getCursorReferenced(CXCursor cursor);

  @C("int")
  boolean clang_Cursor_isNull(CXCursor cursor);

  int clang_getCursorPlatformAvailability(
      CXCursor cursor,
      Ref<Integer> isDeprecated,
      Ref<CXString> deprecation,
      MemorySegment isUnavailable,
      MemorySegment unavailability,
      MemorySegment platforms,
      int platformCount);

  @C("unsigned int")
  boolean clang_Cursor_hasAttrs(CXCursor cursor);

  @C("unsigned int")
  boolean clang_Cursor_isFunctionInlined(CXCursor cursor);

  int clang_hashCursor(CXCursor cursor);

  @C("unsigned int")
  boolean clang_equalCursors(CXCursor a, CXCursor b);

  @C("unsigned int")
  boolean clang_isCursorDefinition(CXCursor cursor);

  int clang_getCursorLinkage(CXCursor cursor);

  int clang_getCursorTLSKind(CXCursor cursor);

  @Nullable CXFile clang_getIncludedFile(CXCursor cursor);

  CXType clang_getCursorType(CXCursor cursor);

  CXType clang_getTypedefDeclUnderlyingType(CXCursor cursor);

  CXType clang_getEnumDeclIntegerType(CXCursor cursor);

  long clang_getEnumConstantDeclValue(CXCursor cursor);

  long clang_getEnumConstantDeclUnsignedValue(CXCursor cursor);

  int clang_getFieldDeclBitWidth(CXCursor cursor);

  long clang_Cursor_getOffsetOfField(CXCursor cursor);

  CXPrintingPolicy clang_getCursorPrintingPolicy(CXCursor cursor);

  void clang_PrintingPolicy_setProperty(
      CXPrintingPolicy policy, int property, @C("unsigned int") boolean value);

  void clang_PrintingPolicy_dispose(CXPrintingPolicy policy);

  CXString clang_getCursorPrettyPrinted(CXCursor cursor, CXPrintingPolicy policy);

  @Nullable CXEvalResult clang_Cursor_Evaluate(CXCursor cursor);

  int clang_EvalResult_getKind(CXEvalResult result);

  long clang_EvalResult_getAsLongLong(CXEvalResult result);

  double clang_EvalResult_getAsDouble(CXEvalResult result);

  void clang_EvalResult_dispose(CXEvalResult result);

  CXString clang_getTypeSpelling(CXType type);

  CXType clang_getCanonicalType(CXType type);

  CXCursor clang_getTypeDeclaration(CXType type);

  CXType clang_Type_getNamedType(CXType type);

  CXType clang_Type_getValueType(CXType type);

  CXType clang_getPointeeType(CXType type);

  CXType clang_getElementType(CXType type);

  long clang_getArraySize(CXType type);

  CXType clang_getResultType(CXType type);

  int clang_getNumArgTypes(CXType type);

  CXType clang_getArgType(CXType type, int index);

  int clang_getFunctionTypeCallingConv(CXType type);

  @C("unsigned int")
  boolean clang_isFunctionTypeVariadic(CXType type);

  @C("unsigned int")
  boolean clang_isConstQualifiedType(CXType type);

  long clang_Type_getSizeOf(CXType type);

  long clang_Type_getAlignOf(CXType type);

  int clang_Type_visitFields(CXType type, CXFieldVisitor visitor, MemorySegment data);
}
