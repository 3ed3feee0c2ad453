package muffin.core.runtime;

import java.lang.classfile.ClassFile;
import java.lang.classfile.Opcode;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodHandles.Lookup;
import java.lang.invoke.MethodType;
import muffin.core.bytecode.ClassWriter;
import muffin.core.bytecode.Code;
import muffin.core.bytecode.Label;
import muffin.core.host.Gates;
import muffin.core.host.Host;

/**
 * Makes a stack overflow happen here, as an exception, while there is still room to report it and
 * to clean up. With less room than that, a {@link Gate} turns C away.
 *
 * <p>The probe is a method with a very large frame. The interpreter checks that the frame fits.
 * Compiled code touches a word in each page that the frame would need if it were deoptimized.
 */
public final class StackRoom {
  static final int BYTES = Gates.SPARE_STACK;
  private static final int NEVER_INLINED = 2000;
  private static final MethodHandle PROBE = probe(BYTES / Long.BYTES);

  // Never true, but the JIT cannot know, so it keeps the frame's description.
  @SuppressWarnings("FieldCanBeFinal")
  private static boolean taken;

  private StackRoom() {}

  /** Before a call whose callback must not be turned away. A small stack has no room to ask for. */
  public static void require() {
    try {
      if (Gate.isStackInDoubt()) {
        PROBE.invokeExact(taken);
      }
    } catch (Throwable overflow) {
      throw Failures.rethrow(overflow);
    }
  }

  /**
   * At the start of a callback, and on both sides of a call that is given one. The gates look at
   * the stack for nothing, so the probe is paid for only in a program where one has found it tight.
   */
  public static void requireIfTight() {
    if (Gate.wasStackTight()) {
      require();
    }
  }

  /** A method of that many local variables, which does nothing when it is given {@code false}. */
  private static MethodHandle probe(int slots) {
    MethodType type = MethodType.methodType(void.class, boolean.class);
    if (Host.isNativeImage()) {
      // A native image defines no class, and has no interpreter for a probe to work in.
      return MethodHandles.empty(type);
    }
    ClassWriter writer = new ClassWriter(StackRoom.class.getPackageName() + ".StackProbe", false);
    Label done = new Label();
    Code code =
        writer.method(ClassFile.ACC_STATIC, "run", type).loadParameters().jump(Opcode.IFEQ, done);
    // Too long to inline: its pages would be touched before the caller's handlers apply.
    for (int i = 0; i < NEVER_INLINED; i++) {
      code.op(Opcode.NOP, 0);
    }
    code.integer(0).store(int.class, slots);
    code.call(Opcode.INVOKESTATIC, Thread.class, "yield", MethodType.methodType(void.class));
    code.bind(done).leave().end();
    byte[] bytes = writer.toBytes(0, Object.class, null);
    try {
      Lookup defined = MethodHandles.lookup().defineHiddenClass(bytes, true);
      return defined.findStatic(defined.lookupClass(), "run", type);
    } catch (ReflectiveOperationException e) {
      throw new LinkageError(e.getMessage(), e);
    }
  }
}
