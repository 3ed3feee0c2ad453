package muffin.types.std;

/**
 * C's {@code float _Complex}.
 *
 * @param real the real part
 * @param imaginary the imaginary part
 */
public record ComplexFloat(float real, float imaginary) {}
