package muffin.core.runtime;

import java.lang.foreign.MemorySegment;
import java.util.ArrayList;
import java.util.List;
import muffin.api.Handle;
import org.jspecify.annotations.Nullable;

/**
 * What is left to do once C has returned, besides what the plan copies back itself: heap memory, a
 * provider's actions, and handles. A frame makes one when a call first needs it, and keeps it.
 */
final class Aftermath {
  final HeapCopies copies = new HeapCopies();
  private final List<Runnable> actions = new ArrayList<>();
  private final List<HandleState> consumed = new ArrayList<>();

  /** The handles inside the arguments. They mostly come back in the order that they went in. */
  private final List<Handle> passed = new ArrayList<>();

  /** The handles that C has given up: those for the caller, and those that serve only this call. */
  private final List<HandleState> given = new ArrayList<>();

  private final List<HandleState> temporary = new ArrayList<>();
  private int cursor;
  private boolean hasSucceeded;

  void afterCall(Runnable action) {
    actions.add(action);
  }

  void consumes(HandleState handle) {
    consumed.add(handle);
  }

  void passed(Handle handle) {
    passed.add(handle);
  }

  void own(MemorySegment deallocator, long address, boolean isForCaller) {
    HandleState state = owned(address);
    if (state == null) {
      (isForCaller ? given : temporary).add(new HandleState(address, deallocator));
    } else if (isForCaller && temporary.remove(state)) {
      given.add(state);
    }
  }

  @Nullable HandleState owned(long address) {
    for (int i = -temporary.size(); i < given.size(); i++) {
      HandleState state = i < 0 ? temporary.get(~i) : given.get(i);
      if (state.address() == address) {
        return state;
      }
    }
    return null;
  }

  /** The argument's own handle, so that copying it back does not turn it into a borrowed one. */
  @Nullable Handle passedAt(long address, Class<?> type) {
    for (int probe = 0; probe < passed.size(); probe++) {
      int index = (cursor + probe) % passed.size();
      Handle handle = passed.get(index);
      if (handle.address() == address && type.isInstance(handle)) {
        cursor = index + 1;
        return handle;
      }
    }
    return null;
  }

  void returned(Frame frame) {
    while (!consumed.isEmpty()) {
      consumed.removeLast().consumed();
    }
    copies.copyBack();
    for (int i = 0; i < actions.size(); i++) {
      try {
        actions.get(i).run();
      } catch (Throwable thrown) {
        frame.fail(thrown);
      }
    }
  }

  void succeeded() {
    hasSucceeded = true;
  }

  /** Closes what the caller will not get, and returns the failure with any of its own. */
  @Nullable Throwable end(@Nullable Throwable failure) {
    Throwable all = close(temporary, failure);
    if (!hasSucceeded || all != null) {
      all = close(given, all);
    }
    given.clear();
    copies.clear();
    actions.clear();
    consumed.clear();
    passed.clear();
    cursor = 0;
    hasSucceeded = false;
    return all;
  }

  private static @Nullable Throwable close(List<HandleState> handles, @Nullable Throwable failure) {
    Throwable all = failure;
    while (!handles.isEmpty()) {
      try {
        handles.removeLast().close();
      } catch (Throwable thrown) {
        all = Failures.merge(all, thrown);
      }
    }
    return all;
  }
}
