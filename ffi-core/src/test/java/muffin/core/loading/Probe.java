package muffin.core.loading;

import java.lang.foreign.Arena;
import muffin.core.error.LoadException;
import muffin.core.host.WordCall;

/** Calls into fixtures; as a program, prints the answer of each library named, or its error. */
final class Probe {
  private Probe() {}

  static String answering(int answer) {
    return "long answer(void) { return " + answer + "; }\n";
  }

  static long call(LoadedLibrary library, String function) {
    return WordCall.call(library.find(function).orElseThrow(), 0, 0, 0);
  }

  static void main(String[] names) {
    for (String name : names) {
      try {
        LoadedLibrary library =
            name.startsWith("packed:")
                ? LoadedLibrary.fromResource(Probe.class, name.substring(7), Arena.global(), 0)
                : LoadedLibrary.byName(name, Arena.global(), 0);
        System.out.println(call(library, "answer"));
      } catch (LoadException e) {
        System.out.println(e.getMessage());
      }
    }
  }
}
