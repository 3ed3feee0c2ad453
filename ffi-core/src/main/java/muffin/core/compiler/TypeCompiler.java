package muffin.core.compiler;

import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.lang.invoke.MethodType;
import muffin.api.CType;
import muffin.core.bytecode.ClassMaker;
import muffin.core.bytecode.Value;
import muffin.core.plan.Types;
import muffin.core.runtime.Accessor;
import muffin.core.runtime.Frame;

/** Generates the classes that belong to one type. */
final class TypeCompiler {
  private static final MethodType PTR_FIELDS =
      MethodType.methodType(
          void.class, MemorySegment.class, long.class, MemorySegment.class, Arena.class);

  private TypeCompiler() {}

  static Accessor accessor(CType<?> type) {
    ClassMaker maker = new ClassMaker(Codec.name(type) + "$Accessor", Accessor.class);
    maker.override(
        "read",
        MethodType.methodType(Object.class, MemorySegment.class, long.class, Frame.class),
        code ->
            code.finish(
                new Emitter(code, code.parameter(2))
                    .reader.expand(type, code.parameter(0), code.parameter(1), Siblings.NONE)));
    maker.override(
        "readAt",
        MethodType.methodType(Object.class, long.class, Frame.class),
        code -> {
          Emitter emitter = new Emitter(code, code.parameter(1));
          code.finish(emitter.reader.expand(type, emitter.all(), code.parameter(0), Siblings.NONE));
        });
    maker.override(
        "write",
        MethodType.methodType(void.class, long.class, Object.class, Frame.class),
        code ->
            code.finish(
                new Emitter(code, code.parameter(2))
                    .writer.expand(type, code.parameter(1), code.parameter(0), Siblings.NONE)));
    maker.override(
        "sizeOf",
        MethodType.methodType(long.class, Object.class),
        code ->
            code.finish(
                new Emitter(code, Value.zero(Frame.class)).writer.sizeOf(type, code.parameter(0))));
    return (Accessor) maker.instantiate(MethodType.methodType(void.class));
  }

  /**
   * A {@code Ptr} class for one type, in which the JIT sees that type's size and code as constants.
   */
  @SuppressWarnings("unchecked")
  static <T> NativePtr<T> pointer(Codec<T> codec) {
    CType<T> type = codec.type();
    String name = Codec.name(type);
    ClassMaker maker = new ClassMaker(name + "$Ptr", NativePtr.class);
    maker.override(
        "codec",
        MethodType.methodType(Codec.class),
        code -> code.finish(code.constant(Codec.class, codec)));
    maker.override(
        "size", MethodType.methodType(long.class), code -> code.finish(Value.of(type.size())));
    maker.override(
        "isFlexible",
        MethodType.methodType(boolean.class),
        code -> code.finish(Value.ofBoolean(Types.hasFlexibleEnd(type))));
    maker.override(
        "isSwapped",
        MethodType.methodType(boolean.class),
        code -> code.finish(Value.ofBoolean(Types.isSwapped(type))));
    maker.overrideAsFactory("create", PTR_FIELDS.changeReturnType(NativePtr.class));
    if (!Types.isVoid(type) && !Types.needsFrameToRead(type)) {
      maker.override(
          "read",
          MethodType.methodType(Object.class, MemorySegment.class, long.class),
          code ->
              Emitter.finish(
                  code,
                  false,
                  emitter ->
                      emitter.at(
                          name,
                          () ->
                              emitter.reader.read(
                                  type, code.parameter(0), code.parameter(1), Siblings.NONE))));
    }
    if (Types.isScalar(type) && !Types.needsFrameToWrite(type)) {
      maker.override(
          "write",
          MethodType.methodType(void.class, MemorySegment.class, long.class, Object.class),
          code ->
              Emitter.finish(
                  code,
                  false,
                  emitter ->
                      emitter.at(
                          name,
                          () -> {
                            emitter.store(
                                code.parameter(0),
                                code.parameter(1),
                                emitter.writer.toCarrier(type, code.parameter(2), Siblings.NONE));
                            return Value.zero(void.class);
                          })));
    }
    return (NativePtr<T>) maker.instantiate(PTR_FIELDS, MemorySegment.NULL, 0L, null, null);
  }
}
