package muffin.core.runtime;

/** Keeps a session from closing. One thread acquires it, and releases it. */
public interface Hold {
  /** Throws if the session has begun to close. */
  void acquire();

  void release();
}
