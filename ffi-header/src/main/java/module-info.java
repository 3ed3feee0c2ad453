/** Reads a C header and writes its Java declarations. */
@org.jspecify.annotations.NullMarked
module muffin.header {
  requires static org.jspecify;
  requires com.palantir.javapoet;
  requires info.picocli;
  requires java.compiler;
  requires muffin.core;
  requires muffin.types.std;

  exports muffin.header;

  opens muffin.header.command to
      info.picocli;

  provides java.util.spi.ToolProvider with
      muffin.header.HeaderTool;
}
