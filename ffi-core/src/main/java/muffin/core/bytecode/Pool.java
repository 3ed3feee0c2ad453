package muffin.core.bytecode;

import java.lang.classfile.constantpool.PoolEntry;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandleInfo;
import java.lang.invoke.MethodType;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.Map;

/** The constants of a class file. Each method gives the index of one, and adds it if it is new. */
public final class Pool {
  /**
   * The descriptor of each class, and the constant of its name. A record would keep our loader
   * alive.
   */
  private static final ClassValue<Map.Entry<String, byte[]>> SPELLINGS =
      new ClassValue<>() {
        @Override
        protected Map.Entry<String, byte[]> computeValue(Class<?> type) {
          Bytes name = new Bytes().u1(PoolEntry.TAG_UTF8).text(type.getName().replace('.', '/'));
          return Map.entry(type.descriptorString(), Arrays.copyOf(name.array, name.size));
        }
      };

  private final Bytes bytes = new Bytes();
  private final Map<Object, Integer> known = new HashMap<>();
  private final Map<Long, Integer> pairs = new HashMap<>();

  /** Classes and invocations. */
  private final IdentityHashMap<Object, Integer> spelled = new IdentityHashMap<>();

  private final StringBuilder scratch = new StringBuilder();
  private int count = 1;
  private int bootstrap;
  private int handleType;

  Pool() {}

  int text(String text) {
    Integer index = known.get(text);
    if (index != null) {
      return index;
    }
    bytes.u1(PoolEntry.TAG_UTF8).text(text);
    return add(text, 1);
  }

  /** One that is seldom there already, and so is not looked for. */
  int newText(String text) {
    bytes.u1(PoolEntry.TAG_UTF8).text(text);
    return count++;
  }

  public int string(String text) {
    return refer(PoolEntry.TAG_STRING, text(text), 0);
  }

  /** An Integer, a Long, a Float or a Double. */
  int number(Number value) {
    Integer index = known.get(value);
    if (index != null) {
      return index;
    }
    if (value instanceof Integer || value instanceof Float) {
      boolean isInt = value instanceof Integer;
      bytes.u1(isInt ? PoolEntry.TAG_INTEGER : PoolEntry.TAG_FLOAT);
      bytes.u4(isInt ? value.intValue() : Float.floatToRawIntBits(value.floatValue()));
      return add(value, 1);
    }
    boolean isLong = value instanceof Long;
    long bits = isLong ? value.longValue() : Double.doubleToRawLongBits(value.doubleValue());
    bytes.u1(isLong ? PoolEntry.TAG_LONG : PoolEntry.TAG_DOUBLE);
    bytes.u4((int) (bits >> 32)).u4((int) bits);
    return add(value, 2);
  }

  /** A class, by its binary name. */
  public int type(String name) {
    return refer(PoolEntry.TAG_CLASS, text(name.replace('.', '/')), 0);
  }

  public int type(Class<?> type) {
    Integer index = spelled.get(type);
    if (index == null) {
      byte[] name = SPELLINGS.get(type).getValue();
      bytes.add(name, name.length);
      index = append(PoolEntry.TAG_CLASS, count++, 0);
      spelled.put(type, index);
    }
    return index;
  }

  public int field(int owner, String name, Class<?> type) {
    return refer(PoolEntry.TAG_FIELDREF, owner, named(name, descriptorOf(type)));
  }

  int method(int owner, boolean isInterface, String name, MethodType type) {
    return refer(
        isInterface ? PoolEntry.TAG_INTERFACE_METHODREF : PoolEntry.TAG_METHODREF,
        owner,
        named(name, type.toMethodDescriptorString()));
  }

  /**
   * Its texts may be there already, but looking would take longer than the JVM does to read them.
   */
  int method(Invocation called) {
    Integer index = spelled.get(called);
    if (index != null) {
      return index;
    }
    int first = count;
    bytes.add(called.texts).u1(PoolEntry.TAG_CLASS).u2(first);
    bytes.u1(PoolEntry.TAG_NAME_AND_TYPE).u2(first + 1).u2(first + 2);
    bytes
        .u1(
            called.owner.isInterface()
                ? PoolEntry.TAG_INTERFACE_METHODREF
                : PoolEntry.TAG_METHODREF)
        .u2(first + 3)
        .u2(first + 4);
    count += 5;
    spelled.put(called, count);
    return count++;
  }

  /** The descriptor of a method. */
  int descriptor(Class<?> result, Class<?>[] parameters) {
    scratch.setLength(0);
    scratch.append('(');
    for (Class<?> parameter : parameters) {
      scratch.append(descriptorOf(parameter));
    }
    return text(scratch.append(')').append(descriptorOf(result)).toString());
  }

  /** The handle of a static method. */
  public int handle(int owner, String name, MethodType type) {
    int method = method(owner, false, name, type);
    bytes.u1(PoolEntry.TAG_METHOD_HANDLE).u1(MethodHandleInfo.REF_invokeStatic).u2(method);
    return count++;
  }

  /**
   * A handle that is found when it is first loaded. All such in a class have one bootstrap method,
   * which is given the number as a name.
   */
  int lazyHandle(int bootstrapHandle, int number) {
    if (bootstrap == 0) {
      bootstrap = bootstrapHandle;
      handleType = text(descriptorOf(MethodHandle.class));
    }
    byte[] digits = Integer.toString(number).getBytes(StandardCharsets.ISO_8859_1);
    bytes.u1(PoolEntry.TAG_UTF8).u2(digits.length).add(digits, digits.length);
    bytes.u1(PoolEntry.TAG_NAME_AND_TYPE).u2(count++).u2(handleType);
    bytes.u1(PoolEntry.TAG_DYNAMIC).u2(0).u2(count++);
    return count++;
  }

  /** The attributes of the class. */
  void writeBootstraps(Bytes file) {
    if (bootstrap == 0) {
      file.u2(0);
    } else {
      file.u2(1).u2(text("BootstrapMethods")).u4(6).u2(1).u2(bootstrap).u2(0);
    }
  }

  void makeRoom(int size) {
    bytes.makeRoom(size);
  }

  int size() {
    return Short.BYTES + bytes.size;
  }

  void writeTo(Bytes file) {
    file.u2(ClassWriter.checked(count, "constants")).add(bytes);
  }

  static String descriptorOf(Class<?> type) {
    return SPELLINGS.get(type).getKey();
  }

  private int named(String name, String descriptor) {
    return refer(PoolEntry.TAG_NAME_AND_TYPE, text(name), text(descriptor));
  }

  /** A constant that refers to another, or to two. */
  private int refer(int tag, int first, int second) {
    Long key = (long) first << 32 | (long) second << 5 | tag;
    Integer index = pairs.get(key);
    if (index != null) {
      return index;
    }
    pairs.put(key, count);
    return append(tag, first, second);
  }

  /** The same for one that is known to be new. */
  int append(int tag, int first, int second) {
    bytes.u1(tag).u2(first);
    if (second != 0) {
      bytes.u2(second);
    }
    return count++;
  }

  private int add(Object key, int size) {
    known.put(key, count);
    count += size;
    return count - size;
  }
}
