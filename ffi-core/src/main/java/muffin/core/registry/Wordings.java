package muffin.core.registry;

import java.io.IOException;
import java.io.InputStream;
import java.lang.classfile.constantpool.PoolEntry;
import java.lang.reflect.Method;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * How a class file words the type of each parameter and result, beyond its class: the generic
 * signature and the bytes of the annotations. Two that are worded alike are the same type, and that
 * is far quicker to see here than by reflection.
 */
final class Wordings {
  private static final int RESULT = 0x14;
  private static final int PARAMETER = 0x16;

  /** The size of each kind of constant but text, by its tag. */
  private static final int[] SIZES = {
    0, 0, 0, 5, 5, 9, 9, 3, 3, 5, 5, 5, 5, 0, 0, 4, 3, 5, 5, 3, 3
  };

  private final byte[] file;
  private final int[] constants;
  private final @Nullable String[] texts;

  /** Where the attributes of a method begin, by its name; negative if it is overloaded. */
  private final Map<String, Integer> methods;

  private int at = 8;

  private Wordings(byte[] file) {
    this.file = file;
    this.constants = new int[u2()];
    this.texts = new String[constants.length];
    this.methods = new HashMap<>(constants.length);
    for (int i = 1; i < constants.length; i++) {
      int tag = file[at];
      constants[i] = at;
      at += tag == PoolEntry.TAG_UTF8 ? 3 + u2At(at + 1) : SIZES[tag];
      i += tag == PoolEntry.TAG_LONG || tag == PoolEntry.TAG_DOUBLE ? 1 : 0;
    }
    at += 8 + 2 * u2At(at + 6);
    for (boolean areMethods : new boolean[] {false, true}) {
      for (int left = u2(); left > 0; left--) {
        at += 6;
        if (areMethods && methods.put(text(u2At(at - 4)), at) != null) {
          methods.put(text(u2At(at - 4)), -1);
        }
        skipAttributes();
      }
    }
  }

  /** Those of a class, or null if its loader does not have its file. */
  static @Nullable Wordings of(Class<?> type) {
    String name = type.getName().replace('.', '/').concat(".class");
    try (InputStream in = type.getModule().getResourceAsStream(name)) {
      return in == null ? null : new Wordings(in.readAllBytes());
    } catch (IOException | IndexOutOfBoundsException unreadable) {
      return null;
    }
  }

  /**
   * All that is written of one of the class's methods but its name, or null if that is overloaded.
   */
  @Nullable String whole(Method method) {
    int start = methods.getOrDefault(method.getName(), -1);
    if (start < 0) {
      return null;
    }
    at = start;
    skipAttributes();
    return bytes(start - 2, at);
  }

  /**
   * One for each parameter of one of the class's methods, and then for its result; null if they
   * cannot be told apart.
   *
   * @param withOwn whether the method's own annotations are about its result
   */
  String @Nullable [] of(Method method, boolean withOwn) {
    at = methods.getOrDefault(method.getName(), -1);
    if (at < 0) {
      return null;
    }
    String[] words = new String[method.getParameterCount() + 1];
    Arrays.fill(words, "");
    try {
      for (int left = u2(); left > 0; left--) {
        int end = endOfAttribute();
        String name = text(u2());
        at += 4;
        if (name.equals("Signature") && !addSignature(text(u2()), words)) {
          return null;
        } else if (name.equals("RuntimeVisibleParameterAnnotations")) {
          addOfParameters(words);
        } else if (name.equals("RuntimeVisibleTypeAnnotations") && !addOfTypes(words)) {
          return null;
        } else if (withOwn && name.equals("RuntimeVisibleAnnotations")) {
          add(words, words.length - 1, at - 6, end);
        }
        at = end;
      }
    } catch (IndexOutOfBoundsException notThisMethod) {
      return null;
    }
    return words;
  }

  /** A method with type variables of its own may give their names another meaning. */
  private static boolean addSignature(String signature, String[] words) {
    int end = 1;
    for (int i = 0; i < words.length && signature.charAt(0) == '('; i++) {
      int start = signature.charAt(end) == ')' ? end + 1 : end;
      for (end = start; signature.charAt(end) == '['; ) {
        end++;
      }
      boolean isGeneric = signature.charAt(end) == 'T';
      if (isGeneric || signature.charAt(end) == 'L') {
        for (int depth = 0; depth > 0 || signature.charAt(end) != ';'; end++) {
          depth += signature.charAt(end) == '<' ? 1 : signature.charAt(end) == '>' ? -1 : 0;
          isGeneric |= depth > 0;
        }
      }
      end++;
      words[i] = isGeneric ? words[i].concat(signature.substring(start, end)) : words[i];
    }
    return signature.charAt(0) == '(';
  }

  private void addOfParameters(String[] words) {
    for (int i = 0, count = file[at++] & 0xFF; i < count; i++) {
      int start = at;
      for (int left = u2(); left > 0; left--) {
        skipAnnotation();
      }
      if (at > start + 2) {
        add(words, i, start, at);
      }
    }
  }

  private boolean addOfTypes(String[] words) {
    for (int left = u2(); left > 0; left--) {
      int target = file[at++];
      if (target != RESULT && target != PARAMETER) {
        return false;
      }
      int index = target == RESULT ? words.length - 1 : file[at++] & 0xFF;
      int start = at;
      at += 1 + 2 * (file[at] & 0xFF);
      skipAnnotation();
      words[index] = words[index].concat("@");
      add(words, index, start, at);
    }
    return true;
  }

  private void add(String[] words, int index, int start, int end) {
    words[index] = words[index].concat(bytes(start, end));
  }

  @SuppressWarnings("deprecation") // The JIT takes milliseconds over the one with a charset.
  private String bytes(int start, int end) {
    return new String(file, 0, start, end - start);
  }

  private void skipAttributes() {
    for (int left = u2(); left > 0; left--) {
      at = endOfAttribute();
    }
  }

  private void skipAnnotation() {
    at += 2;
    for (int left = u2(); left > 0; left--) {
      at += 2;
      skipValue();
    }
  }

  private void skipValue() {
    int tag = file[at++];
    if (tag == '@') {
      skipAnnotation();
    } else if (tag == '[') {
      for (int left = u2(); left > 0; left--) {
        skipValue();
      }
    } else {
      at += tag == 'e' ? 4 : 2;
    }
  }

  private int endOfAttribute() {
    return at + 6 + (u2At(at + 2) << 16 | u2At(at + 4));
  }

  private String text(int index) {
    String text = texts[index];
    if (text == null) {
      int start = constants[index];
      // This keeps any two apart. A method whose name is not ASCII is not found, and so is read.
      text = bytes(start + 3, start + 3 + u2At(start + 1));
      texts[index] = text;
    }
    return text;
  }

  private int u2() {
    at += 2;
    return u2At(at - 2);
  }

  private int u2At(int offset) {
    return (file[offset] & 0xFF) << 8 | (file[offset + 1] & 0xFF);
  }
}
