package muffin.bench.startup;

import java.util.List;

/** A kind of parameter or result, as C and each binder spell it. */
enum Kind {
  INT("int", "int"),
  LONG("long", "long"),
  DOUBLE("double", "double"),
  SIZE("unsigned long", "@C(\"size_t\") long", "@jnr.ffi.types.size_t long", "long"),
  TEXT("const char *", "String"),
  POINTER("void *", "MemorySegment", "Pointer", "Pointer"),
  HANDLE("struct db *", "Db", "Pointer", "Pointer"),
  MODE("enum mode", "Mode", "Mode", "int"),
  BYTES("char *", "byte[]"),
  OUT("int *", "Ref<Integer>", "IntByReference", "IntByReference"),
  STRUCT("struct rect *", "@ByRef Rect", "Rect", "Rect"),
  CALLBACK("visitor", "Visitor"),
  VOID("void", "void");

  /** What is drawn for a parameter; the commoner in real headers are listed more often. */
  static final List<Kind> PARAMETERS =
      List.of(
          INT, INT, INT, LONG, DOUBLE, SIZE, TEXT, TEXT, POINTER, HANDLE, HANDLE, HANDLE, MODE,
          BYTES, OUT, STRUCT, CALLBACK);

  /** What is drawn for a result. */
  static final List<Kind> RESULTS =
      List.of(INT, INT, INT, VOID, VOID, LONG, DOUBLE, SIZE, TEXT, POINTER, HANDLE);

  final String c;
  final String muffin;
  final String jnr;
  final String jna;

  Kind(String c, String java) {
    this(c, java, java, java);
  }

  Kind(String c, String muffin, String jnr, String jna) {
    this.c = c;
    this.muffin = muffin;
    this.jnr = jnr;
    this.jna = jna;
  }
}
