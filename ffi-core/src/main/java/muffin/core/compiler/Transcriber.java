package muffin.core.compiler;

import java.lang.classfile.Opcode;
import java.lang.constant.ConstantDescs;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodType;
import java.lang.reflect.Executable;
import java.lang.reflect.Method;
import java.util.List;
import muffin.core.bytecode.Code;
import muffin.core.bytecode.Invocation;
import muffin.core.bytecode.Label;
import muffin.core.plan.Routine;
import muffin.core.plan.Step;
import muffin.core.plan.Value;

/** Writes a plan's steps as the bytecode of one method. It decides nothing. */
@SuppressWarnings("IfChainToSwitch") // A pattern switch spins a class at start-up.
final class Transcriber {
  private final Code code;
  private final String methodName;
  private final Class<?> result;
  private final ClassMaker maker;

  /** An instance method has its receiver before the plan's variables. */
  private final int firstSlot;

  Transcriber(Code code, String methodName, Class<?> result, ClassMaker maker) {
    this.code = code;
    this.methodName = methodName;
    this.result = result;
    this.maker = maker;
    this.firstSlot = code.firstSlot();
  }

  void write(List<Step> steps) {
    for (int i = 0; i < steps.size(); i++) {
      write(steps.get(i));
    }
  }

  private void write(Step step) {
    if (step instanceof Step.Run run) {
      Invocation routine = run.routine().invocation(run.carrier());
      push(run.operands(), routine.operands);
      code.call(routine);
      store(run.target());
    } else if (step instanceof Step.Assign assign) {
      push(assign.value(), assign.target().type());
      store(assign.target());
    } else if (step instanceof Step.Invoke invoke) {
      invoke(invoke);
      store(invoke.target());
    } else if (step instanceof Step.Return exit) {
      if (result != void.class) {
        push(exit.value(), result);
      }
      code.leave();
    } else if (step instanceof Step.Branch branch) {
      branch(branch);
    } else if (step instanceof Step.At at) {
      Label done = attempt(at.body(), List.of());
      code.text(at.place());
      code.call(Routine.PLACED.invocation(Object.class));
      code.raise().bind(done);
    } else if (step instanceof Step.OnExit guarded) {
      Label done = attempt(guarded.body(), guarded.exit());
      store(guarded.thrown());
      write(guarded.exit());
      load(guarded.thrown());
      code.raise().bind(done);
    } else if (step instanceof Step.Rescue guarded) {
      Label done = attempt(guarded.body(), List.of());
      store(guarded.thrown());
      write(guarded.handler());
      code.bind(done);
    } else if (step instanceof Step.Throw raise) {
      push(raise.exception(), Throwable.class);
      code.raise();
    } else if (step instanceof Step.Repeat loop) {
      repeat(loop);
    } else {
      element((Step.Element) step);
    }
  }

  private void invoke(Step.Invoke invoke) {
    Executable member = maker.reachable(invoke.handle());
    if (member instanceof Method method) {
      Invocation direct = Invocation.of(method);
      push(invoke.operands(), direct.operands);
      code.call(direct);
    } else if (member != null) {
      MethodType type = MethodType.methodType(void.class, member.getParameterTypes());
      int made = code.pool.type(member.getDeclaringClass());
      code.op(Opcode.NEW, made, 1).op(Opcode.DUP, 1);
      push(invoke.operands(), type);
      code.call(Opcode.INVOKESPECIAL, made, ConstantDescs.INIT_NAME, type);
    } else {
      push(invoke.handle(), MethodHandle.class);
      push(invoke.operands(), invoke.type());
      code.callHandle(invoke.type());
    }
  }

  /** Ends in the handler, with the exception on the stack. Returns where success goes on. */
  private Label attempt(List<Step> body, List<Step> after) {
    Label handler = code.attempt();
    write(body);
    code.endAttempt(handler);
    write(after);
    Label done = new Label();
    code.jump(Opcode.GOTO, done).bind(handler);
    return done;
  }

  private void branch(Step.Branch branch) {
    // The part that is written first is jumped over, so an empty part costs no jump.
    boolean sameFirst = branch.different().isEmpty();
    List<Step> second = sameFirst ? branch.different() : branch.same();
    Label skipped = new Label();
    Class<?> type = branch.left().type();
    load(branch.left());
    push(branch.right(), type);
    if (!type.isPrimitive()) {
      code.jump(sameFirst ? Opcode.IF_ACMPNE : Opcode.IF_ACMPEQ, skipped);
    } else if (Code.isInt(type)) {
      code.jump(sameFirst ? Opcode.IF_ICMPNE : Opcode.IF_ICMPEQ, skipped);
    } else {
      code.op(
              type == long.class ? Opcode.LCMP : type == float.class ? Opcode.FCMPL : Opcode.DCMPL,
              0)
          .jump(sameFirst ? Opcode.IFNE : Opcode.IFEQ, skipped);
    }
    write(sameFirst ? branch.same() : branch.different());
    if (second.isEmpty()) {
      code.bind(skipped);
    } else {
      Label done = new Label();
      code.jump(Opcode.GOTO, done).bind(skipped);
      write(second);
      code.bind(done);
    }
  }

  private void repeat(Step.Repeat loop) {
    Label start = new Label();
    Label done = new Label();
    code.integer(0);
    store(loop.index());
    code.bind(start);
    load(loop.index());
    push(loop.count(), int.class);
    code.jump(Opcode.IF_ICMPGE, done);
    write(loop.body());
    code.increment(firstSlot + loop.index().slot()).jump(Opcode.GOTO, start).bind(done);
  }

  private void element(Step.Element element) {
    Class<?> component = element.arrayType().componentType();
    boolean writes = element.operands().size() > 2;
    push(element.operands().get(0), element.arrayType());
    push(element.operands().get(1), int.class);
    if (writes) {
      push(element.operands().get(2), component);
    }
    code.element(component, writes);
    store(element.target());
  }

  private void store(Value.Variable target) {
    if (target.type() != void.class) {
      code.store(target.type(), firstSlot + target.slot());
    }
  }

  private void load(Value value) {
    if (value instanceof Value.Variable variable) {
      code.load(variable.type(), firstSlot + variable.slot());
    } else if (value instanceof Value.Literal literal) {
      code.number(literal.type(), narrowed(literal.type(), literal.number()));
    } else if (value instanceof Value.Symbol symbol) {
      maker.load(code, symbol, methodName);
    } else if (value instanceof Value.Field field) {
      code.field(field.owner(), field.name(), field.type());
    } else if (value instanceof Value.Text text) {
      code.text(text.text());
    } else {
      Value.Sum sum = (Value.Sum) value;
      push(sum.index(), long.class);
      if (sum.stride() != 1) {
        code.number(long.class, sum.stride()).op(Opcode.LMUL, -2);
      }
      push(sum.base(), long.class);
      code.op(Opcode.LADD, -2);
    }
  }

  private static long narrowed(Class<?> type, long number) {
    if (type == byte.class || type == short.class) {
      return type == byte.class ? (byte) number : (short) number;
    }
    return type == boolean.class ? Long.signum(number) & 1 : number;
  }

  private void push(List<Value> values, MethodType as) {
    for (int i = 0; i < values.size(); i++) {
      push(values.get(i), as.parameterType(i));
    }
  }

  private void push(Value value, Class<?> to) {
    Class<?> from = value.type();
    if (from == void.class) {
      code.number(to, 0);
      return;
    }
    load(value);
    if (from == to || to.isAssignableFrom(from)) {
      return;
    }
    if (from.isPrimitive() && to.isPrimitive()) {
      code.convert(from, to);
    } else if (from.isPrimitive()) {
      Class<?> box = MethodType.methodType(from).wrap().returnType();
      code.call(Opcode.INVOKESTATIC, box, "valueOf", MethodType.methodType(box, from));
    } else if (to.isPrimitive()) {
      code.call(Routine.UNBOX.invocation(to));
    } else {
      code.cast(to);
    }
  }
}
