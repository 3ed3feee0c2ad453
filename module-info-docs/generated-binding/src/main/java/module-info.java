module example.generated {
  requires muffin.core;
  requires muffin.types.std;
}
