import org.jspecify.annotations.NullMarked;

/** Seeds every jqwik property in Muffin's own tests. */
@NullMarked
module muffin.seed {
  requires static org.jspecify;
  requires net.jqwik.api;

  provides net.jqwik.api.lifecycle.LifecycleHook with
      muffin.seed.GlobalSeed;
}
