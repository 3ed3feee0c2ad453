/** One provider for each kind of C type, on the public SPI alone. */
package muffin.types.std.provider;
