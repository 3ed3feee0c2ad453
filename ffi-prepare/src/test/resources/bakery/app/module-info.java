module bakery {
  requires muffin.core;
  requires muffin.types.std;
}
