module quickstart {
  requires muffin.core;
  requires muffin.types.std;
}
