package muffin.header.model;

import java.util.List;
import muffin.api.shape.ScalarShape;

/**
 * An enum.
 *
 * @param integer the type that holds its values
 */
public record EnumDefinition(Origin origin, ScalarShape integer, List<Enumerator> enumerators) {
  /** One of its constants. */
  public record Enumerator(Origin origin, long value) {}
}
