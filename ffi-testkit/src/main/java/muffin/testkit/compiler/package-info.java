/** Asks a C compiler what a header declares, and reads the answers from its object file. */
package muffin.testkit.compiler;
