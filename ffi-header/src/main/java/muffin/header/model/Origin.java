package muffin.header.model;

/**
 * How and where a header declares something.
 *
 * @param name its C name, or "" if it has none
 * @param code the declaration as C
 * @param comment the header's comment on it, without the markers, or ""
 */
public record Origin(
    String name, String file, int line, String code, String comment, Attributes attributes) {
  public Origin named(String other) {
    return new Origin(other, file, line, code, comment, attributes);
  }

  public Origin described(String otherCode, String otherComment) {
    return new Origin(name, file, line, otherCode, otherComment, attributes);
  }

  /** Returns the file and the line, as a compiler prints them. */
  public String place() {
    return file + ":" + line;
  }
}
