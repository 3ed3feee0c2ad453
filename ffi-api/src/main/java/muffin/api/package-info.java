/** C types as values, the ways to combine them, and typed native memory. */
package muffin.api;
