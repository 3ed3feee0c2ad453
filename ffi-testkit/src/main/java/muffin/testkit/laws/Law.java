package muffin.testkit.laws;

import java.util.function.Supplier;
import muffin.api.CType;
import muffin.testkit.values.Printer;
import org.jspecify.annotations.Nullable;

/** The laws, in the order of their numbers. */
public enum Law {
  ROUND_TRIP("a value survives a round trip at any aligned offset"),
  LAYOUT("size is a multiple of alignment, and a misaligned or short place is refused"),
  BOUNDS("nothing is read or written outside its bytes"),
  DETERMINISM("the bytes written do not depend on what was there"),
  INDEPENDENCE("a decoded value outlives the memory that it came from"),
  MEMBER("it works as a struct member"),
  ELEMENT("it works as an array element"),
  DOWNCALL("it survives a downcall"),
  UPCALL("it survives an upcall"),
  MOVE("it survives being moved by C"),
  INVALID("an invalid value throws, and leaves nothing behind"),
  OWNERSHIP("it leaks nothing"),
  NULL("NULL is null for a pointer, and any other type refuses null"),
  THREADS("it is safe from many threads"),
  SERVICE("the provider is found by ServiceLoader"),
  DECLINING("the provider declines types that are not its own"),
  HEADER("the C compiler agrees"),
  WRITE_BACK("used in-out or @Out, it gives back what C wrote, or is refused"),
  ANNOTATIONS("an annotation that no provider reads is refused");

  private final String statement;

  Law(String statement) {
    this.statement = statement;
  }

  public void check(CType<?> type, @Nullable Object value, Runnable body) {
    check(
        () ->
            "\n  type:  "
                + type.javaType().getSimpleName()
                + " as "
                + type
                + "\n  value: "
                + Printer.print(value),
        body);
  }

  public void check(Runnable body) {
    check(() -> "", body);
  }

  @SuppressWarnings("EnumOrdinal") // The order is the numbering.
  private void check(Supplier<String> subject, Runnable body) {
    check(ordinal() + 1, statement, subject, body);
  }

  static void check(int number, String statement, Supplier<String> subject, Runnable body) {
    try {
      body.run();
    } catch (AssertionError | RuntimeException failure) {
      String fault =
          failure instanceof AssertionError
              ? String.valueOf(failure.getMessage())
              : "it threw " + failure;
      throw new BrokenLaw(
          "Law "
              + number
              + " is broken: "
              + statement
              + subject.get()
              + "\n  fault: "
              + fault.replace("\n", "\n    "),
          failure);
    }
  }
}
