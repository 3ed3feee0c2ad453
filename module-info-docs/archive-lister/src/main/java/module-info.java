module muffin.example.lister {
  requires muffin.core;
  requires muffin.types.std;
  requires static org.jspecify;
}
