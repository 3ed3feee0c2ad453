package muffin.core.registry;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import muffin.api.CType;
import muffin.api.Pointee;
import muffin.api.annotation.C;
import muffin.api.shape.OpaqueShape;
import muffin.api.shape.Shape;
import muffin.api.spi.TypeProvider;
import muffin.core.check.Refusal;
import org.jspecify.annotations.Nullable;

/**
 * The resolving of one type and all that it leads to. A pointer back to a type that is still being
 * resolved gets a stand-in, which is filled at the end. Nothing is cached unless everything
 * resolves.
 */
final class Resolution {
  private static final int MAX_DEPTH = 100;

  /**
   * Beyond this depth, what a pointer leads to is put off, so that a long chain needs no deep
   * stack.
   */
  private static final int EAGER_DEPTH = 30;

  private final Resolver root;
  private final List<TypeKey> open = new ArrayList<>();
  private final Map<TypeKey, CType<?>> resolved = new HashMap<>();
  private final Set<TypeKey> functions = new HashSet<>();
  private final Map<TypeKey, Refusal> refused = new HashMap<>();
  private final Map<TypeKey, Later<?>> standIns = new HashMap<>();
  private final Deque<Runnable> deferred = new ArrayDeque<>();
  private final Deque<Runnable> checks = new ArrayDeque<>();

  /** How many of the open types lie outside the innermost pointer. */
  private int outsidePointer;

  Resolution(Resolver root) {
    this.root = root;
  }

  CType<?> complete(TypeKey key) {
    Unread unread = new Unread(key.type());
    CType<?> type = resolve(root, key, unread);
    finish(key, unread);
    return type;
  }

  Optional<CType<?>> ask(TypeProvider provider, TypeKey key) {
    Unread unread = new Unread(key.type());
    CType<?> answer = new Poll(this, root, key, unread).ask(provider);
    if (answer == null) {
      unread.readAll();
    }
    finish(key, unread);
    return Optional.ofNullable(answer);
  }

  /** Runs a check once every type is complete. */
  void afterwards(Runnable check) {
    checks.add(check);
  }

  /** Says that the innermost open type is a function pointer, which may refer to itself. */
  void opensFunction() {
    if (!open.isEmpty()) {
      functions.add(open.getLast());
    }
  }

  /**
   * Resolves a type, and leaves in {@code unread} the annotations on its type arguments that had no
   * effect. The resolver differs from the root's where a provider lent its own lookup.
   */
  @SuppressWarnings("ReferenceEquality")
  CType<?> resolve(Resolver resolver, TypeKey key, Unread unread) {
    CType<?> known = resolved.get(key);
    known = known != null ? known : root.cache.get(key);
    if (known != null) {
      unread.readAll();
      return known;
    }
    int index = open.lastIndexOf(key);
    if (index >= 0 && index < outsidePointer) {
      throw new Cycle();
    }
    if (index >= 0 && functions.contains(key)) {
      return resolver.adopt(OwnFunction.standIn(key.type().declared, defer(resolver, key, unread)));
    }
    // With a function in between, going round once more leads to that function.
    if (index >= 0 && Collections.disjoint(functions, open.subList(index, open.size()))) {
      throw Refusal.of(
          key.type(),
          "it contains itself, so it would have no size. Refer to it with Ptr<"
              + key.type().declared.getSimpleName()
              + "> or @ByRef.",
          null);
    }
    if (open.size() > MAX_DEPTH) {
      throw Refusal.of(key.type(), "types nest more than " + MAX_DEPTH + " deep here", null);
    }
    // Trying it again, or repeating all its problems, would double the work at each level.
    Refusal earlier = resolver == root ? refused.get(key) : null;
    if (earlier != null) {
      throw earlier.first();
    }
    open.add(key);
    try {
      CType<?> type = new Poll(this, resolver, key, unread).winner();
      if (resolver == root && unread.isEmpty()) {
        resolved.put(key, type);
      }
      return type;
    } catch (Refusal refusal) {
      if (resolver == root) {
        refused.put(key, refusal);
      }
      throw refusal;
    } finally {
      open.removeLast();
    }
  }

  Pointee<?> pointee(Resolver resolver, TypeKey key, Unread unread) {
    int outer = outsidePointer;
    outsidePointer = open.size();
    try {
      return open.size() > EAGER_DEPTH && key.type().declared.isRecord()
          ? defer(resolver, key, unread)
          : resolve(resolver, key, unread);
    } catch (Cycle cycle) {
      return defer(resolver, key, unread);
    } finally {
      outsidePointer = outer;
    }
  }

  private Pointee<?> defer(Resolver resolver, TypeKey key, Unread unread) {
    // A pointer back to an open type reads nothing that the type itself does not.
    int index = open.indexOf(key);
    if (index < 0) {
      unread.readAll();
    } else {
      unread.readAllBut(new Unread(open.get(index).type()));
    }
    Later<?> known = standIns.get(key);
    if (known != null) {
      return known;
    }
    Class<?> type = key.type().declared;
    C name = type.getAnnotation(C.class);
    Later<?> later =
        new Later<>(
            new OpaqueShape(name == null ? "struct " + type.getSimpleName() : name.value()));
    standIns.put(key, later);
    deferred.add(() -> {
      try {
        later.fill(resolve(resolver, key, new Unread(key.type())));
      } catch (Refusal refusal) {
        throw refusal.within(type.getSimpleName());
      }
    });
    return later;
  }

  private void finish(TypeKey key, Unread unread) {
    Poll.refuseOnArguments(key.type(), unread.among(key.type().writtenQualifiers()));
    finish();
  }

  /** Completes the types that were put off, and caches all that were resolved. */
  void finish() {
    while (!deferred.isEmpty()) {
      deferred.remove().run();
    }
    while (!checks.isEmpty()) {
      checks.remove().run();
    }
    for (Map.Entry<TypeKey, CType<?>> entry : resolved.entrySet()) {
      root.cache.put(entry.getKey(), entry.getValue());
    }
  }

  /** Unwinds to the innermost pointer, which can wait for the type that is still open. */
  static final class Cycle extends RuntimeException {
    private static final long serialVersionUID = 1;

    Cycle() {
      super("a provider must let this pass", null, false, false);
    }
  }

  private static final class Later<T> implements Pointee<T> {
    private final Shape name;
    private volatile @Nullable CType<T> type;

    Later(Shape name) {
      this.name = name;
    }

    @SuppressWarnings("unchecked") // It was made for this key.
    void fill(CType<?> resolved) {
      type = (CType<T>) resolved;
    }

    @Override
    public Shape shape() {
      return name;
    }

    @Override
    public CType<T> type() {
      CType<T> known = type;
      if (known == null) {
        throw new IllegalStateException(name + " refers to itself, and is not complete yet");
      }
      return known;
    }
  }
}
