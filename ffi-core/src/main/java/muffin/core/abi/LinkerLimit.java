package muffin.core.abi;

/**
 * How much the JDK's linker can pass. It makes each register and stack slot a parameter of one Java
 * method, and those have 255 words, of which a long or a double takes two.
 */
public final class LinkerLimit {
  /** What is left beside the target's address and the linker's own entry point. */
  private static final int WORDS = 252;

  static final long MAX_BYTES = WORDS * Integer.BYTES;

  private LinkerLimit() {}

  static Lowering checked(Lowering lowering) {
    if (spareWords(lowering) < 0) {
      throw tooLarge();
    }
    return lowering;
  }

  static IllegalArgumentException tooLarge() {
    return new IllegalArgumentException(
        "the arguments need more than the "
            + MAX_BYTES
            + " bytes of registers and stack that the JDK can pass. Call it through a C function"
            + " that takes pointers.");
  }

  public static int spareWords(Lowering lowering) {
    long words = 0;
    for (Lowering.Slot slot : lowering.slots()) {
      words += Math.ceilDiv(slot.layout().byteSize(), Integer.BYTES);
    }
    if (lowering.result() instanceof Lowering.BlockResult) {
      words += 2; // The address of the result's buffer.
    }
    if (lowering.firstVariadicSlot().isPresent()) {
      words += 2; // On x86-64, the count of vector registers.
    }
    return (int) (WORDS - words);
  }
}
