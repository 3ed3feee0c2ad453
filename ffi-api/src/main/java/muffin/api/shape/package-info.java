/** C types as immutable data, with no Java side, and the rules that lay them out. */
package muffin.api.shape;
