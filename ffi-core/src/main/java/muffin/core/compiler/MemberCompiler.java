package muffin.core.compiler;

import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodType;
import java.util.function.Supplier;
import muffin.api.CType;
import muffin.api.Serde;
import muffin.core.bytecode.ClassMaker;
import muffin.core.bytecode.Code;
import muffin.core.bytecode.Value;
import muffin.core.plan.Types;
import muffin.core.runtime.Frame;
import muffin.core.runtime.Owner;
import muffin.core.runtime.Pointers;

/**
 * Generates the getters and setters of memory that stays in place: a view's members, and global
 * variables.
 */
public final class MemberCompiler {
  private MemberCompiler() {}

  /** A getter that takes the struct's segment, and then anything. */
  static MethodHandle getter(
      String place, Serde.Struct<?> struct, Serde.Part part, MethodType type) {
    return ClassMaker.function(
        place,
        Object.class,
        type,
        code ->
            Emitter.finish(
                code,
                Types.needsFrameToRead(part.type()),
                emitter ->
                    emitter.at(
                        place,
                        () ->
                            emitter.reader.readMember(
                                part, code.parameter(0), Value.of(0), inMemory(emitter, struct)))));
  }

  /**
   * A setter that takes the struct's segment, its pointer and the value. If it has a result, that
   * is from {@code self}.
   */
  static MethodHandle setter(
      String place, Serde.Struct<?> struct, Serde.Part part, MethodType type, ViewClass self) {
    return ClassMaker.function(
        place,
        Object.class,
        type,
        code ->
            Emitter.finish(
                code,
                !isDirect(part.type()),
                emitter -> {
                  emitter.at(
                      place,
                      () -> {
                        if (part.member().declaration().isBitfield()) {
                          return emitter.writer.writeBitfield(
                              part, code.parameter(2), code.parameter(0), Value.of(0));
                        }
                        return write(
                            emitter,
                            part.type(),
                            code.parameter(2),
                            code.parameter(0),
                            part.member().offset(),
                            inMemory(emitter, struct),
                            () -> code.call(NativePtr.class, "owner", code.parameter(1)));
                      });
                  return type.returnType() == void.class
                      ? Value.zero(void.class)
                      : code.call(
                          ViewClass.class,
                          "of",
                          code.constant(ViewClass.class, self),
                          code.parameter(1));
                }));
  }

  /** A getter of no parameters for a variable. The count is for a flexible array. */
  public static MethodHandle variableGetter(
      String place, CType<?> variable, MemorySegment memory, long count, MethodType type) {
    return ClassMaker.function(
        place,
        Object.class,
        type,
        code ->
            Emitter.finish(
                code,
                Types.needsFrameToRead(variable),
                emitter ->
                    emitter.at(
                        place,
                        () ->
                            emitter.reader.read(
                                variable,
                                symbol(code, memory),
                                Value.of(0),
                                new Siblings.Fixed(count)))));
  }

  /** A setter for a variable, whose strings and callbacks go in the arena. */
  public static MethodHandle variableSetter(
      String place,
      CType<?> variable,
      MemorySegment memory,
      long count,
      Arena arena,
      MethodType type) {
    return ClassMaker.function(
        place,
        Object.class,
        type,
        code ->
            Emitter.finish(
                code,
                !isDirect(variable),
                emitter ->
                    emitter.at(
                        place,
                        () ->
                            write(
                                emitter,
                                variable,
                                code.parameter(0),
                                symbol(code, memory),
                                0,
                                new Siblings.Fixed(count),
                                () -> code.constant(Owner.class, Owner.of(arena))))));
  }

  private static Value symbol(Code code, MemorySegment memory) {
    Value constant = code.constant(MemorySegment.class, memory);
    if (!Pointers.isGlobal(memory)) {
      code.call(Pointers.class, "symbol", constant);
    }
    return constant;
  }

  private static boolean isDirect(CType<?> type) {
    return Types.isScalar(type) && !Types.needsFrameToWrite(type);
  }

  private static Value write(
      Emitter emitter,
      CType<?> type,
      Value value,
      Value segment,
      long offset,
      Siblings siblings,
      Supplier<Value> owner) {
    if (!isDirect(type)) {
      emitter.code.call(Frame.class, "redirect", emitter.frame, owner.get());
    }
    if (Types.isScalar(type)) {
      emitter.store(segment, Value.of(offset), emitter.writer.toCarrier(type, value, siblings));
    } else {
      Value size =
          Types.isFlexibleArray(type)
              ? emitter.writer.flexibleSize(type, value, siblings)
              : emitter.writer.sizeOf(type, value);
      Value staged = emitter.reserve(size, type.alignment(), true);
      emitter.writer.write(type, value, staged, siblings);
      emitter.copy(emitter.all(), staged, segment, Value.of(offset), size);
    }
    return Value.zero(void.class);
  }

  private static Siblings inMemory(Emitter emitter, Serde.Struct<?> struct) {
    return count -> {
      Serde.Part holder = struct.parts().get(ValueReader.indexOf(struct, count));
      return emitter.countOf(
          holder.type(),
          emitter.reader.readMember(holder, emitter.code.parameter(0), Value.of(0), Siblings.NONE));
    };
  }
}
