package muffin.core.link;

import java.lang.foreign.MemorySegment;
import java.lang.invoke.MethodType;
import java.lang.reflect.Method;
import java.util.List;
import java.util.Map;
import muffin.api.CType;
import muffin.core.bytecode.Implementation;
import muffin.core.check.ViewMember;
import muffin.core.compiler.ClassMaker;
import muffin.core.plan.Plan;
import muffin.core.planner.MemoryPlanner;
import muffin.core.runtime.Accessor;
import muffin.core.runtime.NativePtr;
import muffin.core.runtime.Owner;
import muffin.core.type.Types;

/** The classes that belong to a type, whether they are to be defined now or saved by the build. */
public final class Sources {
  static final MethodType NO_FIELDS = MethodType.methodType(void.class);
  static final MethodType PTR_FIELDS =
      MethodType.methodType(
          void.class, MemorySegment.class, long.class, MemorySegment.class, Owner.class);

  private Sources() {}

  public static ClassMaker accessor(CType<?> type) {
    return subclass(type, "$Accessor", Accessor.class, MemoryPlanner.accessor(type), NO_FIELDS);
  }

  public static ClassMaker pointer(CType<?> type) {
    return subclass(type, "$Ptr", NativePtr.class, MemoryPlanner.pointer(type), PTR_FIELDS);
  }

  public static Implementation view(Class<?> view) {
    return new Implementation(
        view,
        Implementation.abstractMethods(view),
        List.of(MemorySegment.class, Object.class),
        2,
        "view");
  }

  public static ClassMaker member(Class<?> view, CType<?> struct, ViewMember member) {
    Method method = member.method();
    return ClassMaker.of(
        MemoryPlanner.member(
            view.getSimpleName() + "." + Types.nameOf(method),
            struct,
            member,
            Implementation.handleType(method)
                .insertParameterTypes(0, MemorySegment.class, Object.class)),
        Object.class);
  }

  private static ClassMaker subclass(
      CType<?> type,
      String suffix,
      Class<?> superclass,
      Map<String, Plan> plans,
      MethodType fields) {
    ClassMaker maker =
        new ClassMaker(Types.javaName(type) + suffix, superclass).withConstructor(fields);
    for (Map.Entry<String, Plan> method : plans.entrySet()) {
      maker.with(method.getKey(), method.getValue());
    }
    return maker;
  }
}
