/** The Java types and annotations that the standard providers give a meaning in C. */
package muffin.types.std;
