package muffin.core.compiler;

import java.lang.foreign.MemorySegment;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodType;
import java.lang.reflect.Method;
import java.util.List;
import java.util.Objects;
import muffin.api.CType;
import muffin.api.Ptr;
import muffin.api.Serde;
import muffin.core.bytecode.ClassMaker;
import muffin.core.bytecode.Implementation;
import muffin.core.plan.Refusal;
import muffin.core.plan.Types;
import muffin.core.runtime.Failures;

/** The implementation of one {@link View} interface over one struct. */
public final class ViewClass {
  private final Class<?> view;
  private final List<Method> methods;
  private final List<ViewMember> members;
  private final MethodHandle constructor;

  ViewClass(Class<?> view, CType<?> struct) {
    this.view = view;
    this.methods = Implementation.abstractMethods(view);
    try {
      this.members = ViewMember.match(view, struct);
    } catch (Refusal refusal) {
      throw refusal.toException("implement " + view.getSimpleName());
    }
    this.constructor =
        Implementation.of(
                Engine.of(struct).access(),
                view,
                methods,
                List.of(MemorySegment.class, Object.class),
                2,
                index -> link(struct, index))
            .constructor();
  }

  public Object of(NativePtr<?> ptr) {
    try {
      return (Object) constructor.invokeExact(ptr.segment(), (Object) ptr);
    } catch (Throwable e) {
      throw Failures.rethrow(e);
    }
  }

  /** A pointer to a member, or a view of it. */
  public static Object inPlace(NativePtr<?> ptr, ViewMember member) {
    Serde.Part part = Objects.requireNonNull(member.part());
    NativePtr<?> field =
        (NativePtr<?>) ptr.field(part.member().name(), Objects.requireNonNull(member.pointee()));
    Class<?> result = member.method().getReturnType();
    return result == Ptr.class ? field : field.codec().view(result).of(field);
  }

  private MethodHandle link(CType<?> struct, int index) {
    ViewMember member = members.get(index);
    Method method = methods.get(index);
    String place = view.getSimpleName() + "." + method.getName();
    MethodType type =
        Implementation.handleType(method)
            .insertParameterTypes(0, MemorySegment.class, Object.class);
    Serde.Part part = member.part();
    if (part == null) {
      return ClassMaker.function(place, Object.class, type, code -> code.finish(code.parameter(1)));
    }
    if (member.pointee() != null) {
      return ClassMaker.function(
          place,
          Object.class,
          type,
          code ->
              code.finish(
                  code.call(
                      ViewClass.class,
                      "inPlace",
                      code.parameter(1),
                      code.constant(ViewMember.class, member))));
    }
    Serde.Struct<?> serde = (Serde.Struct<?>) Types.leaf(struct).serde();
    return method.getParameterCount() == 0
        ? MemberCompiler.getter(place, serde, part, type)
        : MemberCompiler.setter(place, serde, part, type, this);
  }
}
