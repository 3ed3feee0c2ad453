/** The values behind a {@code VaList}: given in Java, or borrowed from C during a callback. */
package muffin.core.valist;
