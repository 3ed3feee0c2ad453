// It names no provider: they need only be on the module path.
module muffin.example.consumer {
  requires muffin.core;
}
