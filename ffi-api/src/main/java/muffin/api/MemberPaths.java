package muffin.api;

import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import muffin.api.shape.ArrayShape;
import muffin.api.shape.MemberShape;
import muffin.api.shape.Shape;
import muffin.api.shape.StructShape;

/** Follows a designator such as {@code corners[2].x} through a shape. */
final class MemberPaths {
  private static final Pattern STEP =
      Pattern.compile("\\G(?:\\[(\\d{1,18})]|(?:^|\\.)([^.\\[\\]]+))");

  private MemberPaths() {}

  static long offsetOf(Shape root, String path) {
    Shape shape = root;
    long offset = 0;
    int followed = 0;
    for (Matcher step = STEP.matcher(path); step.find(); followed = step.end()) {
      if (step.group(1) != null && shape instanceof ArrayShape array) {
        long index = Long.parseLong(step.group(1));
        if (!array.isFlexible()) {
          Objects.checkIndex(index, array.length());
        }
        shape = array.element();
        offset += Math.multiplyExact(index, shape.size());
      } else if (step.group(2) != null && shape instanceof StructShape struct) {
        MemberShape member = struct.member(step.group(2));
        if (member.declaration().isBitfield()) {
          throw new IllegalArgumentException(
              member.name()
                  + " is a bitfield, at bit "
                  + member.bitOffset()
                  + " of "
                  + struct.declare("")
                  + ", and has no address. Read it through the record or a View.");
        }
        shape = member.shape();
        offset += member.offset();
      } else {
        break;
      }
    }
    if (path.isEmpty() || followed < path.length()) {
      throw new IllegalArgumentException(root.declare("") + " has no member \"" + path + "\"");
    }
    return offset;
  }
}
