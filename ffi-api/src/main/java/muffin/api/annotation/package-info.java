/** Annotations that say what a Java declaration is in C. */
package muffin.api.annotation;
