package muffin.core.runtime;

import java.lang.foreign.Arena;
import java.lang.foreign.FunctionDescriptor;
import java.lang.foreign.GroupLayout;
import java.lang.foreign.Linker;
import java.lang.foreign.MemorySegment;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodHandles.Lookup;
import java.lang.invoke.MethodType;
import java.lang.ref.ReferenceQueue;
import java.lang.ref.WeakReference;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.atomic.AtomicReference;

/**
 * An upcall stub that is never freed, so that no address that C was given ever goes bad.
 *
 * <p>The JVM holds a stub's handle for ever. So that this pins no class loader, the handle is made
 * of the JDK's classes alone, and reaches its target weakly. When the target is collected, the stub
 * returns zero, and can be given another.
 *
 * <p>The JIT cannot see through that. So a stub calls its target directly if no class of that can
 * be unloaded.
 */
final class Trampoline extends WeakReference<MethodHandle> {
  private static final ReferenceQueue<MethodHandle> ORPHANED = new ReferenceQueue<>();
  private static final Set<Trampoline> IN_USE = new HashSet<>();
  private static final Map<FunctionDescriptor, Deque<Trampoline>> UNUSED = new HashMap<>();

  /**
   * A direct stub is never given another target, so a program that binds again and again gets no
   * more.
   */
  private static final int MOST_DIRECT = 256;

  private static int direct;

  private final FunctionDescriptor descriptor;
  private final AtomicReference<WeakReference<MethodHandle>> link;
  private final Gate gate;

  private Trampoline(
      MethodHandle target,
      FunctionDescriptor descriptor,
      AtomicReference<WeakReference<MethodHandle>> link,
      Gate gate) {
    super(target, ORPHANED);
    this.descriptor = descriptor;
    this.link = link;
    this.gate = gate;
  }

  /** A C function that calls the target for as long as the caller keeps that reachable. */
  static synchronized MemorySegment to(MethodHandle target, Upcall upcall) {
    FunctionDescriptor descriptor = upcall.descriptor();
    if (upcall.isPermanent() && direct < MOST_DIRECT) {
      direct++;
      return served(Gate.before(stub(target, descriptor)), upcall);
    }
    while (ORPHANED.poll() instanceof Trampoline orphan) {
      IN_USE.remove(orphan);
      UNUSED.computeIfAbsent(orphan.descriptor, _ -> new ArrayDeque<>()).add(orphan);
    }
    Deque<Trampoline> unused = UNUSED.get(descriptor);
    Trampoline old = unused == null ? null : unused.poll();
    AtomicReference<WeakReference<MethodHandle>> link =
        old == null ? new AtomicReference<>() : old.link;
    link.set(new WeakReference<>(target));
    Gate gate = old == null ? Gate.before(stub(following(link, descriptor), descriptor)) : old.gate;
    IN_USE.add(new Trampoline(target, descriptor, link, gate));
    return served(gate, upcall);
  }

  private static MemorySegment served(Gate gate, Upcall upcall) {
    gate.serve(upcall);
    return MemorySegment.ofAddress(gate.address());
  }

  @SuppressWarnings("restricted")
  private static MemorySegment stub(MethodHandle entry, FunctionDescriptor descriptor) {
    return Linker.nativeLinker().upcallStub(entry, descriptor, Arena.global());
  }

  private static MethodHandle following(
      AtomicReference<WeakReference<MethodHandle>> link, FunctionDescriptor descriptor) {
    MethodType type = descriptor.toMethodType();
    MethodHandle current;
    try {
      Lookup jdk = MethodHandles.publicLookup();
      MethodType getter = MethodType.genericMethodType(0);
      MethodHandle reference = jdk.findVirtual(AtomicReference.class, "get", getter).bindTo(link);
      MethodHandle referent =
          jdk.findVirtual(WeakReference.class, "get", getter)
              .asType(MethodType.genericMethodType(1));
      MethodHandle orZero =
          MethodHandles.insertArguments(
              jdk.findStatic(Objects.class, "requireNonNullElse", MethodType.genericMethodType(2)),
              1,
              zero(descriptor));
      current =
          MethodHandles.filterReturnValue(
                  MethodHandles.filterReturnValue(reference, referent), orZero)
              .asType(MethodType.methodType(MethodHandle.class));
    } catch (ReflectiveOperationException e) {
      throw new LinkageError(e.getMessage(), e);
    }
    return MethodHandles.foldArguments(MethodHandles.exactInvoker(type), current);
  }

  private static MethodHandle zero(FunctionDescriptor descriptor) {
    MethodType type = descriptor.toMethodType();
    if (descriptor.returnLayout().orElse(null) instanceof GroupLayout struct) {
      MemorySegment zeros = Memory.zerosOnHeap(struct.byteSize());
      return MethodHandles.dropArguments(
          MethodHandles.constant(MemorySegment.class, zeros), 0, type.parameterList());
    }
    return MethodHandles.empty(type);
  }
}
