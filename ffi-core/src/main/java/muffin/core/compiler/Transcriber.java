package muffin.core.compiler;

import java.lang.classfile.CodeBuilder;
import java.lang.classfile.Label;
import java.lang.classfile.Opcode;
import java.lang.classfile.TypeKind;
import java.lang.constant.ConstantDescs;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodType;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.List;
import java.util.function.Consumer;
import muffin.core.bytecode.Descriptors;
import muffin.core.plan.Plan;
import muffin.core.plan.Routine;
import muffin.core.plan.Step;
import muffin.core.plan.Value;

/** Writes a plan's steps as the bytecode of one method. It decides nothing. */
@SuppressWarnings("IfChainToSwitch") // A pattern switch spins a class at start-up.
final class Transcriber implements Consumer<CodeBuilder> {
  private final String methodName;
  private final Plan plan;
  private final ClassMaker maker;

  /** An instance method has its receiver before the plan's variables. */
  private final int firstSlot;

  Transcriber(String methodName, Plan plan, ClassMaker maker, int firstSlot) {
    this.methodName = methodName;
    this.plan = plan;
    this.maker = maker;
    this.firstSlot = firstSlot;
  }

  @Override
  public void accept(CodeBuilder code) {
    write(code, plan.steps());
  }

  /** Returns whether control can go on past the steps. */
  private boolean write(CodeBuilder code, List<Step> steps) {
    for (Step step : steps) {
      if (!write(code, step)) {
        return false;
      }
    }
    return true;
  }

  private boolean write(CodeBuilder code, Step step) {
    if (step instanceof Step.Run run) {
      Method method = run.routine().method(run.carrier());
      Class<?>[] types = method.getParameterTypes();
      int receivers = run.operands().size() - types.length;
      for (int i = 0; i < run.operands().size(); i++) {
        push(
            code,
            run.operands().get(i),
            i < receivers ? method.getDeclaringClass() : types[i - receivers]);
      }
      call(code, method);
      store(code, run.target());
    } else if (step instanceof Step.Assign assign) {
      push(code, assign.value(), assign.target().type());
      store(code, assign.target());
    } else if (step instanceof Step.Invoke invoke) {
      push(code, invoke.handle(), MethodHandle.class);
      for (int i = 0; i < invoke.operands().size(); i++) {
        push(code, invoke.operands().get(i), invoke.type().parameterType(i));
      }
      code.invokevirtual(
          ConstantDescs.CD_MethodHandle, "invokeExact", Descriptors.of(invoke.type()));
      store(code, invoke.target());
    } else if (step instanceof Step.Return exit) {
      Class<?> result = plan.type().returnType();
      if (result != void.class) {
        push(code, exit.value(), result);
      }
      code.return_(TypeKind.from(result));
      return false;
    } else if (step instanceof Step.Branch branch) {
      return branch(code, branch);
    } else if (step instanceof Step.At at) {
      Label done = code.newLabel();
      boolean goesOn = attempt(code, at.body(), List.of(), done);
      call(code.ldc(at.place()), Routine.PLACED.method(Object.class));
      code.athrow().labelBinding(done);
      return goesOn;
    } else if (step instanceof Step.OnExit guarded) {
      Label done = code.newLabel();
      boolean goesOn = attempt(code, guarded.body(), guarded.exit(), done);
      store(code, guarded.thrown());
      write(code, guarded.exit());
      push(code, guarded.thrown(), Throwable.class);
      code.athrow().labelBinding(done);
      return goesOn;
    } else if (step instanceof Step.Rescue guarded) {
      Label done = code.newLabel();
      boolean goesOn = attempt(code, guarded.body(), List.of(), done);
      store(code, guarded.thrown());
      goesOn |= write(code, guarded.handler());
      code.labelBinding(done);
      return goesOn;
    } else if (step instanceof Step.Throw raise) {
      push(code, raise.exception(), Throwable.class);
      code.athrow();
      return false;
    } else if (step instanceof Step.Repeat loop) {
      repeat(code, loop);
    } else {
      element(code, (Step.Element) step);
    }
    return true;
  }

  /** Leaves the code at the start of the handler, with the exception on the stack. */
  private boolean attempt(CodeBuilder code, List<Step> body, List<Step> after, Label done) {
    Label start = code.newBoundLabel();
    boolean goesOn = write(body.isEmpty() ? code.nop() : code, body);
    Label end = code.newBoundLabel();
    if (goesOn && write(code, after)) {
      code.goto_(done);
    }
    code.exceptionCatchAll(start, end, code.newBoundLabel());
    return goesOn;
  }

  private boolean branch(CodeBuilder code, Step.Branch branch) {
    // The part that is written first is jumped over, so an empty part costs no jump.
    boolean sameFirst = branch.different().isEmpty();
    List<Step> second = sameFirst ? branch.different() : branch.same();
    Label skipped = code.newLabel();
    Label done = code.newLabel();
    Class<?> type = branch.left().type();
    load(code, branch.left());
    push(code, branch.right(), type);
    if (!type.isPrimitive()) {
      code.branch(sameFirst ? Opcode.IF_ACMPNE : Opcode.IF_ACMPEQ, skipped);
    } else if (TypeKind.from(type).asLoadable() == TypeKind.INT) {
      code.branch(sameFirst ? Opcode.IF_ICMPNE : Opcode.IF_ICMPEQ, skipped);
    } else {
      (type == long.class ? code.lcmp() : type == float.class ? code.fcmpl() : code.dcmpl())
          .branch(sameFirst ? Opcode.IFNE : Opcode.IFEQ, skipped);
    }
    boolean goesOn = write(code, sameFirst ? branch.same() : branch.different());
    if (goesOn && !second.isEmpty()) {
      code.goto_(done);
    }
    goesOn |= write(code.labelBinding(skipped), second);
    code.labelBinding(done);
    return goesOn;
  }

  private void repeat(CodeBuilder code, Step.Repeat loop) {
    store(code.iconst_0(), loop.index());
    Label start = code.newBoundLabel();
    Label done = code.newLabel();
    load(code, loop.index());
    push(code, loop.count(), int.class);
    if (write(code.if_icmpge(done), loop.body())) {
      code.iinc(firstSlot + loop.index().slot(), 1).goto_(start);
    }
    code.labelBinding(done);
  }

  private void element(CodeBuilder code, Step.Element element) {
    Class<?> component = element.arrayType().componentType();
    push(code, element.operands().get(0), element.arrayType());
    push(code, element.operands().get(1), int.class);
    if (element.operands().size() == 2) {
      store(code.arrayLoad(TypeKind.from(component)), element.target());
    } else {
      push(code, element.operands().get(2), component);
      code.arrayStore(TypeKind.from(component));
    }
  }

  private void store(CodeBuilder code, Value.Variable target) {
    if (target.type() != void.class) {
      code.storeLocal(TypeKind.from(target.type()), firstSlot + target.slot());
    }
  }

  private void load(CodeBuilder code, Value value) {
    if (value instanceof Value.Variable variable) {
      code.loadLocal(TypeKind.from(variable.type()), firstSlot + variable.slot());
    } else if (value instanceof Value.Literal literal) {
      literal(code, literal.type(), literal.number());
    } else if (value instanceof Value.Symbol symbol) {
      maker.load(code, symbol, methodName);
    } else if (value instanceof Value.Field field) {
      code.getstatic(Descriptors.of(field.owner()), field.name(), Descriptors.of(field.type()));
    } else if (value instanceof Value.Sum sum) {
      push(code, sum.index(), long.class);
      if (sum.stride() != 1) {
        code.loadConstant(sum.stride()).lmul();
      }
      push(code, sum.base(), long.class);
      code.ladd();
    } else {
      code.ldc(((Value.Text) value).text());
    }
  }

  private static void literal(CodeBuilder code, Class<?> type, long number) {
    if (!type.isPrimitive()) {
      code.aconst_null();
    } else if (type == long.class) {
      code.loadConstant(number);
    } else if (type == double.class) {
      code.loadConstant((double) number);
    } else if (type == float.class) {
      code.loadConstant((float) number);
    } else if (type == byte.class || type == short.class) {
      code.loadConstant(type == byte.class ? (byte) number : (short) number);
    } else {
      code.loadConstant(type == boolean.class ? Long.signum(number) & 1 : (int) number);
    }
  }

  private void push(CodeBuilder code, Value value, Class<?> to) {
    Class<?> from = value.type();
    if (from == void.class) {
      literal(code, to, 0);
      return;
    }
    load(code, value);
    if (to.isAssignableFrom(from)) {
      return;
    }
    if (from.isPrimitive() && to.isPrimitive()) {
      TypeKind wide = TypeKind.from(to).asLoadable();
      code.conversion(TypeKind.from(from).asLoadable(), wide);
      if (wide != TypeKind.from(to)) {
        code.conversion(TypeKind.INT, TypeKind.from(to));
      }
    } else if (from.isPrimitive()) {
      Class<?> box = MethodType.methodType(from).wrap().returnType();
      code.invokestatic(Descriptors.of(box), "valueOf", Descriptors.of(box, from));
    } else if (to.isPrimitive()) {
      call(code, Routine.UNBOX.method(to));
    } else {
      code.checkcast(Descriptors.of(to));
    }
  }

  private static void call(CodeBuilder code, Method method) {
    Class<?> owner = method.getDeclaringClass();
    code.invoke(
        Modifier.isStatic(method.getModifiers())
            ? Opcode.INVOKESTATIC
            : owner.isInterface() ? Opcode.INVOKEINTERFACE : Opcode.INVOKEVIRTUAL,
        Descriptors.of(owner),
        method.getName(),
        Descriptors.of(method.getReturnType(), method.getParameterTypes()),
        owner.isInterface());
  }
}
