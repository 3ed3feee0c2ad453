package muffin.bench.peer;

import jnr.ffi.LibraryLoader;
import jnr.ffi.annotations.Delegate;
import jnr.ffi.annotations.IgnoreError;
import jnr.ffi.annotations.In;
import jnr.ffi.annotations.Out;
import jnr.ffi.annotations.SaveError;

/**
 * The main cases through JNR-FFI, saving errno only where it is read. It has no struct by value.
 */
public final class Jnr {
  /** The binding. */
  public static final Calls CALLS =
      LibraryLoader.create(Calls.class).failImmediately().load(BenchLibrary.PATH.toString());

  /** What holds errno. */
  public static final jnr.ffi.Runtime RUNTIME = jnr.ffi.Runtime.getRuntime(CALLS);

  private Jnr() {}

  /** {@code int (*)(int)}. */
  public interface Term {
    @Delegate
    int apply(int i);
  }

  /** The functions of calls.h. */
  public interface Calls {
    @IgnoreError
    int add(int a, int b);

    @IgnoreError
    long text_length(String text);

    @IgnoreError
    String version_text();

    @IgnoreError
    int split(int number, @Out int[] high);

    @IgnoreError
    long sum_ends(@In int[] values, int count);

    @SaveError
    int fail_with(int code);

    @IgnoreError
    int sum_of(Term term, int count);
  }
}
