package muffin.core.bytecode;

import java.lang.classfile.CodeBuilder;
import java.lang.classfile.TypeKind;
import java.lang.constant.ClassDesc;

/** Something that generated code can put on the operand stack: a local, a constant or a sum. */
public abstract class Value {
  private final Class<?> type;

  Value(Class<?> type) {
    this.type = type;
  }

  /** The type that the verifier sees, which is never a user's class. */
  public final Class<?> type() {
    return type;
  }

  abstract void load(CodeBuilder code);

  public static Value of(long number) {
    return new Literal(long.class, number);
  }

  /** A primitive constant, narrowed from the number; {@code null} for a reference type. */
  public static Value of(Class<?> type, long number) {
    return new Literal(type, number);
  }

  public static Value ofInt(int number) {
    return new Literal(int.class, number);
  }

  public static Value ofBoolean(boolean truth) {
    return new Literal(boolean.class, truth ? 1 : 0);
  }

  public static Value zero(Class<?> type) {
    return new Literal(type, 0);
  }

  /** This long plus a constant. */
  public Value plus(long addend) {
    return addend == 0 ? this : new Sum(this, addend);
  }

  /** A local variable. */
  public static final class Local extends Value {
    final int slot;

    Local(Class<?> type, int slot) {
      super(type);
      this.slot = slot;
    }

    @Override
    void load(CodeBuilder code) {
      code.loadLocal(TypeKind.from(type()), slot);
    }
  }

  static final class StaticField extends Value {
    private final ClassDesc owner;
    final String name;

    StaticField(Class<?> type, ClassDesc owner, String name) {
      super(type);
      this.owner = owner;
      this.name = name;
    }

    @Override
    void load(CodeBuilder code) {
      code.getstatic(owner, name, Descriptors.of(type()));
    }
  }

  private static final class Literal extends Value {
    private final long number;

    Literal(Class<?> type, long number) {
      super(type);
      this.number = number;
    }

    @Override
    void load(CodeBuilder code) {
      switch (TypeKind.from(type())) {
        case LONG -> code.loadConstant(number);
        case FLOAT -> code.loadConstant((float) number);
        case DOUBLE -> code.loadConstant((double) number);
        case BYTE -> code.loadConstant((byte) number);
        case SHORT -> code.loadConstant((short) number);
        case CHAR -> code.loadConstant((char) number);
        case BOOLEAN -> code.loadConstant(number == 0 ? 0 : 1);
        case INT -> code.loadConstant((int) number);
        case REFERENCE -> code.aconst_null();
        case VOID -> {}
      }
    }
  }

  private static final class Sum extends Value {
    private final Value base;
    private final long addend;

    Sum(Value base, long addend) {
      super(long.class);
      this.base = base;
      this.addend = addend;
    }

    @Override
    public Value plus(long more) {
      return base.plus(addend + more);
    }

    @Override
    void load(CodeBuilder code) {
      base.load(code);
      code.loadConstant(addend).ladd();
    }
  }
}
