package muffin.core.bytecode;

import java.lang.classfile.ClassFile;
import java.lang.classfile.constantpool.PoolEntry;
import java.lang.invoke.MethodType;
import java.lang.reflect.Method;
import org.jspecify.annotations.Nullable;

/**
 * Writes a class file. Every program writes its classes before the JIT has compiled the writer, and
 * then the JDK's takes twice as long as this one, which knows only what Muffin needs.
 *
 * <p>What does not fit a class file is an {@link IllegalArgumentException}.
 */
public final class ClassWriter {
  private static final int MOST = 0xFFFF;

  private static final int VERSION_SIZE = 8;

  /** The bytes of a short method, and as many for its constants. */
  private static final int USUAL_SIZE = 56;

  // Offsets in a method whose one attribute is its code.
  private static final int NAME = 2;
  private static final int CODE_LENGTH = 10;
  private static final int FIRST_OPERAND = 23;

  public final Pool pool = new Pool();

  /** The constant of the class itself. */
  public final int self;

  /** Whether jumps take four bytes, which only a method of over 32 KiB needs. */
  final boolean jumpsFar;

  /** Whether the class must be written again, with such jumps. */
  boolean needsFarJumps;

  private final int code = pool.newText("Code");
  private final Bytes fields = new Bytes();
  private final Bytes methods = new Bytes();
  private int fieldCount;
  private int methodCount;

  /** The name is a binary one. */
  public ClassWriter(String name, boolean jumpsFar) {
    this.self = pool.type(name);
    this.jumpsFar = jumpsFar;
  }

  /** Adds a field, and returns the constant that refers to it. */
  public int field(int flags, String fieldName, Class<?> type) {
    int name = pool.newText(fieldName);
    int descriptor = pool.text(Pool.descriptorOf(type));
    fields.u2(flags).u2(name).u2(descriptor).u2(0);
    fieldCount++;
    return pool.append(
        PoolEntry.TAG_FIELDREF, self, pool.append(PoolEntry.TAG_NAME_AND_TYPE, name, descriptor));
  }

  /** Begins a method, which {@link Code#end} adds. */
  public Code method(int flags, String methodName, MethodType type) {
    return method(
        flags,
        methodName,
        pool.text(type.toMethodDescriptorString()),
        type.returnType(),
        type.parameterArray());
  }

  /**
   * The same for one that implements an interface's. Making its MethodType would take as long as
   * all the rest.
   */
  Code method(Method implemented) {
    Class<?> result = implemented.getReturnType();
    Class<?>[] parameters = implemented.getParameterTypes();
    return method(
        ClassFile.ACC_PUBLIC,
        implemented.getName(),
        pool.descriptor(result, parameters),
        result,
        parameters);
  }

  /** Adds one that only calls a constant handle of its shared signature. */
  void forward(Method implemented, SharedSignature signature, int handle) {
    Class<?> result = implemented.getReturnType();
    Class<?>[] parameters = implemented.getParameterTypes();
    begin(ClassFile.ACC_PUBLIC, implemented.getName(), pool.descriptor(result, parameters));
    signature.forward(methods, pool, handle, result, parameters);
  }

  /** Makes room for so many short methods at once. */
  void expect(int count) {
    methods.makeRoom(USUAL_SIZE * count);
    pool.makeRoom(USUAL_SIZE * count);
  }

  /** Where the next method will begin. */
  int position() {
    return methods.size;
  }

  /** Repeats a method under another name. It begins with {@code ldc_w}, now of another constant. */
  void repeat(int position, String methodName, int constant) {
    int start = methods.size;
    methods.repeat(position, CODE_LENGTH + Integer.BYTES + methods.u4At(position + CODE_LENGTH));
    methods.patch(start + NAME, pool.newText(methodName));
    methods.patch(start + FIRST_OPERAND, constant);
    methodCount++;
  }

  private Code method(
      int flags, String methodName, int descriptor, Class<?> result, Class<?>[] parameters) {
    begin(flags, methodName, descriptor);
    return new Code(this, result, parameters, (flags & ClassFile.ACC_STATIC) != 0, methods);
  }

  private void begin(int flags, String methodName, int descriptor) {
    methods.u2(flags).u2(pool.newText(methodName)).u2(descriptor).u2(1).u2(code);
    methodCount++;
  }

  /** The file of a final class, which may implement one interface. */
  public byte[] toBytes(int flags, Class<?> superclass, @Nullable Class<?> implemented) {
    Bytes head = new Bytes();
    head.u2(flags | ClassFile.ACC_FINAL | ClassFile.ACC_SYNTHETIC);
    head.u2(self).u2(pool.type(superclass));
    var _ = implemented == null ? head.u2(0) : head.u2(1).u2(pool.type(implemented));
    head.u2(fieldCount).add(fields).u2(methodCount);
    Bytes attributes = new Bytes();
    pool.writeBootstraps(attributes);
    Bytes file = new Bytes(VERSION_SIZE + pool.size() + head.size + methods.size + attributes.size);
    pool.writeTo(file.u4(ClassFile.MAGIC_NUMBER).u2(0).u2(ClassFile.JAVA_24_VERSION));
    return file.add(head).add(methods).add(attributes).array;
  }

  static int checked(int count, String what) {
    if (count > MOST) {
      throw new IllegalArgumentException(count + " " + what + " are more than a class file holds");
    }
    return count;
  }
}
