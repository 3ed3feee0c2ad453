/** Joins the entries of an interface or a description to the symbols of a library. */
package muffin.core.binding;
