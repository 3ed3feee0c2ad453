// The first is called once beforehand, so that the time of the second is not the binder's start-up.
int opening(int number) { return number; }

long weigh(const char *text, int *weight, double scale) {
  *weight = text[0];
  return (long)scale;
}
