/** A library described as data, for language runtimes and tools. */
package muffin.core.spec;
