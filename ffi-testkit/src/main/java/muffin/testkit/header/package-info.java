/** Compares Java declarations with what a C compiler says of a header. */
package muffin.testkit.header;
