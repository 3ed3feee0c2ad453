package muffin.core.link;

import java.lang.foreign.MemorySegment;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodType;
import java.lang.reflect.Method;
import java.util.List;
import muffin.api.CType;
import muffin.core.bytecode.Implementation;
import muffin.core.check.Refusal;
import muffin.core.check.ViewMember;
import muffin.core.plan.Plan;
import muffin.core.planner.MemoryPlanner;
import muffin.core.runtime.Accessor;
import muffin.core.runtime.Codec;
import muffin.core.runtime.FunctionType;
import muffin.core.runtime.NativePtr;
import muffin.core.runtime.Owner;
import muffin.core.type.Engine;
import muffin.core.type.Types;

/**
 * Generates the code of one type, as its {@link Codec} asks for it.
 *
 * @param <T> the Java type
 */
public final class GeneratedCodec<T> extends Codec<T> {
  /** What every registry compiles its types with. */
  public static final Engine.Compiler COMPILER =
      new Engine.Compiler() {
        @Override
        public <U> Codec<U> compile(CType<U> type) {
          return new GeneratedCodec<>(type);
        }
      };

  private static final MethodType PTR_FIELDS =
      MethodType.methodType(
          void.class, MemorySegment.class, long.class, MemorySegment.class, Owner.class);

  private GeneratedCodec(CType<T> type) {
    super(type);
  }

  @Override
  protected Accessor newAccessor() {
    return (Accessor)
        new Symbols(type())
            .instantiate(
                Types.javaName(type()) + "$Accessor",
                Accessor.class,
                MemoryPlanner.accessor(type()),
                MethodType.methodType(void.class));
  }

  @Override
  @SuppressWarnings("unchecked") // It was planned for this type.
  protected NativePtr<T> newPrototype() {
    return (NativePtr<T>)
        new Symbols(type())
            .instantiate(
                Types.javaName(type()) + "$Ptr",
                NativePtr.class,
                MemoryPlanner.pointer(type()),
                PTR_FIELDS,
                MemorySegment.NULL,
                0L,
                null,
                null);
  }

  @Override
  protected MethodHandle newView(Class<?> view) {
    List<ViewMember> members;
    try {
      members = ViewMember.match(view, type());
    } catch (Refusal refusal) {
      throw refusal.toException("implement " + view.getSimpleName());
    }
    return Implementation.of(
            Engine.of(type()).access(),
            view,
            Implementation.abstractMethods(view),
            List.of(MemorySegment.class, Object.class),
            2,
            index -> link(view, members.get(index)))
        .constructor();
  }

  @Override
  protected FunctionType newFunctionType() {
    return new GeneratedFunctionType(type());
  }

  private MethodHandle link(Class<?> view, ViewMember member) {
    Method method = member.method();
    Plan plan =
        MemoryPlanner.member(
            view.getSimpleName() + "." + Types.nameOf(method),
            type(),
            member,
            Implementation.handleType(method)
                .insertParameterTypes(0, MemorySegment.class, Object.class));
    return new Symbols(type())
        .with(MemoryPlanner.VIEW, member.pointee() == null ? view : method.getReturnType())
        .link(plan, Object.class);
  }
}
