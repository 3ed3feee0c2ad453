package muffin.header.model;

/**
 * How and where a header declares something.
 *
 * @param name its C name, or "" if it has none
 * @param code the declaration as C
 * @param comment the header's comment on it, without the markers, or ""
 */
public record Origin(String name, String file, int line, String code, String comment) {
  public Origin named(String other) {
    return new Origin(other, file, line, code, comment);
  }
}
