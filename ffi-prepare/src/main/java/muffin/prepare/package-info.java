/** The command that checks bindings at build time, and saves their classes. */
@org.jspecify.annotations.NullMarked
package muffin.prepare;
