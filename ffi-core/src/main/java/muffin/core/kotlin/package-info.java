/**
 * Reads what Kotlin's compiler says of a class only in its {@code kotlin.Metadata} annotation. A
 * Java program loads none of this.
 */
package muffin.core.kotlin;
