/** The C file that gives symbols to inline functions and macros, and its compilation. */
package muffin.header.shim;
