/** libclang, bound through Muffin. */
package muffin.header.clang;
