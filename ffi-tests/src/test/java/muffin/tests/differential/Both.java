package muffin.tests.differential;

import static java.util.stream.Collectors.joining;

import java.util.List;

/** One piece of a program, in C and in Java. */
record Both(String c, String java) {
  static Both same(String text) {
    return new Both(text, text);
  }

  static Both join(String separator, List<Both> pieces) {
    return new Both(
        pieces.stream().map(Both::c).collect(joining(separator)),
        pieces.stream().map(Both::java).collect(joining(separator)));
  }

  /** Puts each side of the pieces into that side of this format. */
  Both with(Both... pieces) {
    List<Both> all = List.of(pieces);
    return new Both(
        c.formatted(all.stream().map(Both::c).toArray()),
        java.formatted(all.stream().map(Both::java).toArray()));
  }
}
