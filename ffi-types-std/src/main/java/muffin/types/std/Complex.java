package muffin.types.std;

/**
 * C's {@code double _Complex}.
 *
 * @param real the real part
 * @param imaginary the imaginary part
 */
public record Complex(double real, double imaginary) {}
