package muffin.api.shape;

import java.util.List;

/**
 * The type of a C function.
 *
 * @param result what it returns, or {@link OpaqueShape#VOID}
 * @param parameters its named parameters
 * @param isVariadic whether {@code ...} follows them
 */
public record FunctionShape(Shape result, List<Shape> parameters, boolean isVariadic)
    implements Shape {

  /** Copies the list. */
  public FunctionShape {
    parameters = List.copyOf(parameters);
  }

  @Override
  public long size() {
    return 0;
  }

  @Override
  public long alignment() {
    return 1;
  }

  @Override
  public String name() {
    return "";
  }

  @Override
  public String toString() {
    return declare("");
  }
}
