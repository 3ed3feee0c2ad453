package muffin.core.binding;

import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodHandles.Lookup;
import java.lang.invoke.MethodType;
import java.lang.reflect.Constructor;
import java.lang.reflect.Member;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import muffin.core.bytecode.Descriptors;
import muffin.core.link.Likeness;
import org.jspecify.annotations.Nullable;

/**
 * Names a constant so that it is found without asking its provider, where it is a class, a method,
 * a constructor, or a record with no component.
 */
public final class Shortcuts {
  private Shortcuts() {}

  /** The shortcut to a constant, or an empty one. */
  public static String to(Object constant) {
    if (constant instanceof Class<?> type) {
      return "class " + type.descriptorString();
    }
    if (constant instanceof MethodHandle handle) {
      Member member = Likeness.memberOf(handle);
      if (member instanceof Constructor<?> it) {
        return "new "
            + MethodType.methodType(it.getDeclaringClass(), it.getParameterTypes())
                .descriptorString();
      }
      boolean isPlain =
          member instanceof Method it
              && !it.isDefault()
              && !Modifier.isPrivate(it.getModifiers())
              && it.getName().indexOf(' ') < 0;
      if (member == null || !isPlain) {
        return "";
      }
      String kind = Modifier.isStatic(member.getModifiers()) ? "static " : "virtual ";
      return kind
          + handle.type().descriptorString()
          + " "
          + member.getDeclaringClass().getName()
          + " "
          + member.getName();
    }
    Class<?> type = constant.getClass();
    return type.isRecord() && type.getRecordComponents().length == 0
        ? "record " + type.getName()
        : "";
  }

  /** The constant, or null if there is no shortcut, or none that is open from here. */
  static @Nullable Object follow(Lookup own, String shortcut) {
    String[] words = shortcut.split(" ", -1);
    ClassLoader loader = own.lookupClass().getClassLoader();
    try {
      return switch (words[0]) {
        case "class" -> MethodType.fromMethodDescriptorString("()" + words[1], loader).returnType();
        case "record" -> {
          Constructor<?> constructor =
              Class.forName(words[1], false, loader).getDeclaredConstructor();
          yield constructor.trySetAccessible() ? constructor.newInstance() : null;
        }
        case "new", "static", "virtual" -> Descriptors.erased(handle(own, words));
        default -> null;
      };
    } catch (ReflectiveOperationException | TypeNotPresentException closed) {
      return null;
    }
  }

  private static MethodHandle handle(Lookup own, String[] words)
      throws ReflectiveOperationException {
    ClassLoader loader = own.lookupClass().getClassLoader();
    MethodType type = MethodType.fromMethodDescriptorString(words[1], loader);
    Class<?> owner =
        words[0].equals("new") ? type.returnType() : Class.forName(words[2], false, loader);
    Lookup inside =
        owner.getModule().equals(own.lookupClass().getModule())
            ? MethodHandles.privateLookupIn(owner, own)
            : own;
    return switch (words[0]) {
      case "new" -> inside.findConstructor(owner, type.changeReturnType(void.class));
      case "static" -> inside.findStatic(owner, words[3], type);
      default -> inside.findVirtual(owner, words[3], type.dropParameterTypes(0, 1)).asType(type);
    };
  }
}
