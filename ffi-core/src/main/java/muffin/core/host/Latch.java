package muffin.core.host;

import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MutableCallSite;

/**
 * A flag that is set once, and that costs nothing to read from a {@code static final} field. The
 * JIT takes a call site's target for a constant, and discards the code that did, even on a stack,
 * when the target changes.
 *
 * @param site holds the flag; it is never called
 */
public record Latch(MutableCallSite site) {
  private static final MethodHandle UNSET = MethodHandles.constant(Object.class, false);
  private static final MethodHandle SET = MethodHandles.constant(Object.class, true);

  public Latch() {
    this(new MutableCallSite(UNSET));
  }

  @SuppressWarnings("ReferenceEquality")
  public boolean isSet() {
    return site.getTarget() != UNSET;
  }

  /** Returns once no code takes the flag for unset, even if another thread began to set it. */
  public synchronized void set() {
    if (!isSet()) {
      site.setTarget(SET);
      MutableCallSite.syncAll(new MutableCallSite[] {site});
    }
  }
}
