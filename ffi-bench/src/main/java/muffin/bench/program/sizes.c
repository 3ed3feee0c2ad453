// These take constant time, so that all growth is the copying's.
const char *echo(const char *text) { return text; }

void swap_ends(int *values, int count) {
  int first = values[0];
  values[0] = values[count - 1];
  values[count - 1] = first;
}
