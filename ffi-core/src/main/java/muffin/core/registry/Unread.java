package muffin.core.registry;

import java.lang.annotation.Annotation;
import java.util.ArrayList;
import java.util.List;

/**
 * The annotations of a type and its type arguments that no provider has read yet. They are told
 * apart by identity, as each stands for the one place where it is written.
 */
final class Unread {
  private final List<Annotation> all = new ArrayList<>();
  private final List<Annotation> left;

  Unread(JavaType type) {
    type.collectQualifiers(all, true);
    left = new ArrayList<>(all);
  }

  boolean isEmpty() {
    return left.isEmpty();
  }

  void read(Annotation annotation) {
    for (int i = left.size() - 1; i >= 0; i--) {
      if (isSame(left.get(i), annotation)) {
        left.remove(i);
      }
    }
  }

  void readAll() {
    left.clear();
  }

  /** Counts as read what has been read of a part of this type. */
  void readAsIn(Unread part) {
    for (Annotation annotation : part.all) {
      if (!contains(part.left, annotation)) {
        read(annotation);
      }
    }
  }

  /** Counts as read all but what another type has too. */
  void readAllBut(Unread other) {
    for (Annotation annotation : all) {
      if (!contains(other.all, annotation)) {
        read(annotation);
      }
    }
  }

  /** Those of the given annotations that are unread. */
  List<Annotation> among(List<Annotation> annotations) {
    List<Annotation> found = new ArrayList<>();
    for (Annotation annotation : annotations) {
      if (contains(left, annotation)) {
        found.add(annotation);
      }
    }
    return found;
  }

  /** Those of the given annotations that are no part of this type. */
  List<Annotation> foreign(List<Annotation> annotations) {
    List<Annotation> found = new ArrayList<>();
    for (Annotation annotation : annotations) {
      if (!contains(all, annotation)) {
        found.add(annotation);
      }
    }
    return found;
  }

  private static boolean contains(List<Annotation> annotations, Annotation wanted) {
    for (Annotation annotation : annotations) {
      if (isSame(annotation, wanted)) {
        return true;
      }
    }
    return false;
  }

  @SuppressWarnings("ReferenceEquality")
  private static boolean isSame(Annotation one, Annotation other) {
    return one == other;
  }
}
