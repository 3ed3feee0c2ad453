package muffin.core.link;

import java.lang.foreign.MemorySegment;
import java.lang.invoke.MethodHandle;
import java.util.List;
import java.util.function.IntFunction;
import muffin.api.CType;
import muffin.core.bytecode.HandleClass;
import muffin.core.bytecode.Implementation;
import muffin.core.check.Refusal;
import muffin.core.check.ViewMember;
import muffin.core.planner.MemoryPlanner;
import muffin.core.runtime.Accessor;
import muffin.core.runtime.Codec;
import muffin.core.runtime.FunctionType;
import muffin.core.runtime.NativePtr;
import muffin.core.type.Engine;

/**
 * Gets the code of one type, as its {@link Codec} asks for it.
 *
 * @param <T> the Java type
 */
public final class GeneratedCodec<T> extends Codec<T> {
  private GeneratedCodec(CType<T> type) {
    super(type);
  }

  private static <U> Codec<U> create(CType<U> type) {
    return new GeneratedCodec<>(type);
  }

  @Override
  protected Accessor newAccessor() {
    return (Accessor) new Symbols(type()).instantiate(Sources.accessor(type()), Sources.NO_FIELDS);
  }

  @Override
  @SuppressWarnings("unchecked") // It was planned for this type.
  protected NativePtr<T> newPrototype() {
    return (NativePtr<T>)
        new Symbols(type())
            .instantiate(
                Sources.pointer(type()), Sources.PTR_FIELDS, MemorySegment.NULL, 0L, null, null);
  }

  @Override
  protected MethodHandle newView(Class<?> view) {
    List<ViewMember> members;
    try {
      members = ViewMember.match(view, type());
    } catch (Refusal refusal) {
      throw refusal.toException("implement " + view.getSimpleName());
    }
    IntFunction<MethodHandle> linker = index -> link(view, members.get(index));
    Implementation source = Sources.view(view);
    return source.constructor(
        new Symbols(type()).implement(source, Engine.of(type()).access(), linker));
  }

  @Override
  protected FunctionType newFunctionType() {
    return new GeneratedFunctionType(type());
  }

  @Override
  protected MethodHandle newHandleConstructor() {
    Class<?> handle = type().javaType();
    MethodHandle[] known = HandleClass.constructorOf(handle);
    synchronized (known) {
      if (known[0] == null) {
        HandleClass source = new HandleClass(handle);
        known[0] =
            source.constructor(
                new Symbols(handle).implement(source, Engine.of(type()).access(), handle));
      }
      return known[0];
    }
  }

  private MethodHandle link(Class<?> view, ViewMember member) {
    return new Symbols(type())
        .with(MemoryPlanner.VIEW, member.pointee() == null ? view : member.method().getReturnType())
        .link(Sources.member(view, type(), member));
  }

  /** What every registry compiles its types with. To make one loads no other class. */
  public static final class Compiler implements Engine.Compiler {
    @Override
    public <U> Codec<U> compile(CType<U> type) {
      return create(type);
    }
  }
}
