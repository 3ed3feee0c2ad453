/** Converts between the values of a dynamic language and the exact Java types of a C type. */
package muffin.core.dynamic;
