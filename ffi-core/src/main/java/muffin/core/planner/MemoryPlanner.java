package muffin.core.planner;

import java.lang.foreign.MemorySegment;
import java.lang.invoke.MethodType;
import java.util.LinkedHashMap;
import java.util.Map;
import muffin.api.CType;
import muffin.api.Ptr;
import muffin.api.Serde;
import muffin.api.Usage;
import muffin.core.check.ViewMember;
import muffin.core.plan.Plan;
import muffin.core.plan.Routine;
import muffin.core.plan.Value;
import muffin.core.runtime.Frame;
import muffin.core.runtime.Owner;
import muffin.core.type.Types;

/** Plans the reading and writing of memory: whole values, a view's members, and variables. */
public final class MemoryPlanner {

  /** The name of the given class of a view. */
  public static final String VIEW = "view";

  private MemoryPlanner() {}

  /** The methods of a type's {@link Accessor}, by name. */
  public static Map<String, Plan> accessor(CType<?> type) {
    Site site = Site.of(type);
    String name = Types.javaName(type);
    Map<String, Plan> plans = new LinkedHashMap<>();

    Steps steps = steps(name, Object.class, MemorySegment.class, long.class, Frame.class);
    steps.frame = steps.parameter(2);
    plans.put(
        "read",
        steps.finish(
            steps.reader.expand(site, steps.parameter(0), steps.parameter(1), Siblings.NONE)));

    steps = steps(name, Object.class, long.class, Frame.class);
    steps.frame = steps.parameter(1);
    plans.put(
        "readAt",
        steps.finish(steps.reader.expand(site, Value.ALL, steps.parameter(0), Siblings.NONE)));

    steps = steps(name, void.class, long.class, Object.class, Frame.class);
    steps.frame = steps.parameter(2);
    steps.writer.expand(site, steps.parameter(1), steps.parameter(0), Siblings.NONE);
    plans.put("write", steps.finish(Value.NONE));

    steps = steps(name, long.class, Object.class);
    plans.put("sizeOf", steps.finish(steps.writer.sizeOf(site, steps.parameter(0))));
    return plans;
  }

  /** The methods of a type's {@link NativePtr}, in which the JIT sees its size and its code. */
  public static Map<String, Plan> pointer(CType<?> type) {
    Site site = Site.of(type);
    String name = Types.javaName(type);
    Map<String, Plan> plans = new LinkedHashMap<>();
    plans.put("codec", constant(name, site.codec()));
    plans.put("size", constant(name, Value.of(type.size())));
    plans.put("isFlexible", constant(name, Value.ofBoolean(Types.hasFlexibleEnd(type))));
    plans.put("mayPoint", constant(name, Value.ofBoolean(Types.mayPoint(type))));
    plans.put("isSwapped", constant(name, Value.ofBoolean(Types.isSwapped(type))));
    if (!Types.isVoid(type) && !Types.needsFrameToRead(type)) {
      Steps steps = steps(name, Object.class, MemorySegment.class, long.class);
      steps.at(name);
      Value value = steps.reader.read(site, steps.parameter(0), steps.parameter(1), Siblings.NONE);
      plans.put("read", steps.finish(steps.end(value)));
    }
    if (isDirect(type)) {
      Steps steps = steps(name, void.class, MemorySegment.class, long.class, Object.class);
      steps.at(name);
      Value carrier = steps.writer.toCarrier(site, steps.parameter(2), Siblings.NONE);
      steps.store(steps.parameter(0), steps.parameter(1), carrier);
      plans.put("write", steps.finish(steps.end(Value.NONE)));
    }
    return plans;
  }

  /** A method of a view. It takes the struct's segment, its {@code Ptr}, and a setter's value. */
  public static Plan member(String name, CType<?> type, ViewMember member, MethodType signature) {
    Steps steps = new Steps(name, signature);
    Value segment = steps.parameter(0);
    Value ptr = steps.parameter(1);
    if (member.part() == null) {
      return steps.finish(ptr);
    }
    Site struct = Site.of(type).leaf();
    Serde.Part part = member.part();
    int index = struct.indexOf(new Usage.MemberCount(part.member().name()));
    Value view = Steps.given(Class.class, VIEW);
    if (member.pointee() != null) {
      Site pointee = struct.member(index);
      while (pointee.type().javaType() != member.pointee().javaType()) {
        pointee = pointee.leaf().inner();
      }
      Value field =
          steps.run(Routine.MEMBER_OF, ptr, Value.of(part.member().name()), pointee.codec());
      return steps.finish(
          member.method().getReturnType() == Ptr.class
              ? field
              : steps.run(Routine.VIEW_OF, field, view));
    }
    Siblings siblings = new InMemory(steps, struct, segment);
    if (member.method().getParameterCount() == 0) {
      boolean points = Types.mayPoint(part.type());
      openToRead(steps, name, part.type(), segment, points);
      if (points) {
        Value size =
            Value.of(Types.isFlexibleArray(part.type()) ? Long.MAX_VALUE : part.type().size());
        steps.run(
            Routine.RECALL_POINTERS,
            steps.frame,
            steps.run(Routine.OWNER_OF, ptr),
            segment,
            Value.of(part.member().offset()),
            size);
      }
      Value value = steps.reader.readMember(struct, index, segment, Value.of(0), siblings);
      steps.end();
      steps.closeFrame();
      return steps.finish(value);
    }
    if (Types.mayFollow(part.type())) {
      steps.leaveIfUnheld(steps.run(Routine.UNHELD_OWNER, steps.run(Routine.OWNER_OF, ptr)));
    }
    steps.openFrame(!isDirect(part.type()));
    steps.at(name);
    if (part.member().declaration().isBitfield()) {
      steps.writer.writeBitfield(struct, index, steps.parameter(2), segment, Value.of(0));
    } else {
      if (steps.hasFrame()) {
        steps.run(Routine.REDIRECT, steps.frame, steps.run(Routine.OWNER_OF, ptr));
      }
      Value offset = Value.of(part.member().offset());
      write(steps, struct.member(index), steps.parameter(2), segment, offset, siblings);
    }
    steps.end();
    steps.closeFrame();
    boolean chains = signature.returnType() != void.class;
    return steps.finish(chains ? steps.run(Routine.VIEW_OF, ptr, view) : Value.NONE);
  }

  /** The getter of a variable, or its setter. The count is for a flexible array. */
  public static Plan variable(String name, CType<?> type, long count, MethodType signature) {
    // The memory and its owner come first, so that one saved class serves every library.
    Steps steps =
        new Steps(name, signature.insertParameterTypes(0, MemorySegment.class, Owner.class));
    boolean reads = signature.parameterCount() == 0;
    Siblings siblings = new Siblings.Fixed(count);
    Value memory = steps.parameter(0);
    Value value = Value.NONE;
    steps.at(name);
    steps.end(steps.run(Routine.SYMBOL, memory));
    openToRead(steps, name, type, memory, !reads && !isDirect(type));
    if (reads) {
      value = steps.reader.read(Site.of(type), memory, Value.of(0), siblings);
    } else {
      if (steps.hasFrame()) {
        steps.run(Routine.REDIRECT, steps.frame, steps.parameter(1));
      }
      write(steps, Site.of(type), steps.parameter(2), memory, Value.of(0), siblings);
    }
    steps.end();
    steps.closeFrame();
    return steps.finish(value);
  }

  /** Opens a frame and a place. What pointers lead to may go with the memory, so that is held. */
  private static void openToRead(
      Steps steps, String name, CType<?> type, Value memory, boolean needsFrame) {
    if (Types.mayFollow(type)) {
      steps.leaveIfUnheld(steps.run(Routine.UNHELD_ARENA_OF, memory));
    }
    steps.openFrame(needsFrame || Types.needsFrameToRead(type));
    steps.at(name);
    if (Types.mayFollow(type)) {
      steps.run(Routine.HOLD_SOURCE, steps.frame, memory);
    }
  }

  /** All but a scalar is built in scratch and then copied, so that a failure changes nothing. */
  private static void write(
      Steps steps, Site site, Value value, Value segment, Value offset, Siblings siblings) {
    Value size = Value.of(site.type().size());
    if (Types.isScalar(site.type())) {
      steps.store(segment, offset, steps.writer.toCarrier(site, value, siblings));
    } else {
      size =
          Types.isFlexibleArray(site.type())
              ? steps.writer.flexibleSize(site, value, siblings)
              : steps.writer.sizeOf(site, value);
      Value staged = steps.reserve(size, site.type().alignment(), true);
      steps.writer.write(site, value, staged, siblings);
      steps.run(Routine.COPY, Value.ALL, staged, segment, offset, size);
    }
    if (steps.hasFrame() && Types.mayPoint(site.type())) {
      steps.run(Routine.NOTE_POINTERS, steps.frame, segment, offset, size);
    }
  }

  private static boolean isDirect(CType<?> type) {
    return Types.isScalar(type) && !Types.needsFrameToWrite(type);
  }

  private static Plan constant(String name, Value value) {
    return steps(name, value.type()).finish(value);
  }

  private static Steps steps(String name, Class<?> result, Class<?>... parameters) {
    return new Steps(name, MethodType.methodType(result, parameters));
  }

  /** The members of a struct that lies in a segment. */
  private record InMemory(Steps steps, Site struct, Value segment) implements Siblings {
    @Override
    public Value count(Usage.Count count) {
      int index = struct.indexOf(count);
      return steps.countOf(
          struct.member(index),
          steps.reader.readMember(struct, index, segment, Value.of(0), Siblings.NONE));
    }
  }
}
