package muffin.bench.startup;

import java.util.List;

/**
 * A kind of parameter or result, as C and each binder spell it. For an argument, a program calls
 * the method that has the kind's name, which its template declares.
 */
enum Kind {
  INT("int", "%s", "JAVA_INT", "int"),
  LONG("long", "%s", "JAVA_LONG", "long"),
  DOUBLE("double", "(long)%s", "JAVA_DOUBLE", "double"),
  SIZE(
      "unsigned long",
      "%s",
      "JAVA_LONG",
      "@C(\"size_t\") long",
      "@jnr.ffi.types.size_t long",
      "long"),
  TEXT("const char *", "strlen(%s)", "ADDRESS", "String"),
  POINTER("void *", "(long)%s", "ADDRESS", "MemorySegment", "Pointer", "Pointer"),
  HANDLE("struct db *", "(long)%s", "ADDRESS", "Db", "Pointer", "Pointer"),
  MODE("enum mode", "%s", "JAVA_INT", "Mode", "Mode", "int"),
  BYTES("char *", "%s[1]", "ADDRESS", "byte[]"),
  OUT("int *", "(*%s = 9)", "ADDRESS", "Ref<Integer>", "IntByReference", "IntByReference"),
  STRUCT("struct rect *", "%s->height", "ADDRESS", "@ByRef Rect", "Rect", "Rect"),
  CALLBACK("visitor", "%s(0, 4)", "ADDRESS", "Visitor"),
  VOID("void", "", "", "void");

  /** What is drawn for a parameter; the commoner in real headers are listed more often. */
  static final List<Kind> PARAMETERS =
      List.of(
          INT, INT, INT, LONG, DOUBLE, SIZE, TEXT, TEXT, POINTER, HANDLE, HANDLE, HANDLE, MODE,
          BYTES, OUT, STRUCT, CALLBACK);

  /** What is drawn for a result. */
  static final List<Kind> RESULTS =
      List.of(INT, INT, INT, VOID, VOID, LONG, DOUBLE, SIZE, TEXT, POINTER, HANDLE);

  final String c;
  final String asLong;
  final String layout;
  final String muffin;
  final String jnr;
  final String jna;

  Kind(String c, String asLong, String layout, String java) {
    this(c, asLong, layout, java, java, java);
  }

  Kind(String c, String asLong, String layout, String muffin, String jnr, String jna) {
    this.asLong = asLong;
    this.layout = layout;
    this.c = c;
    this.muffin = muffin;
    this.jnr = jnr;
    this.jna = jna;
  }
}
