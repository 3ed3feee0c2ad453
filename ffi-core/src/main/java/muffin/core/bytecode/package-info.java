/** Writes and defines small hidden classes. It knows nothing of C. */
package muffin.core.bytecode;
