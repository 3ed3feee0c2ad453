/** Reads Java declarations, and asks the providers what they are in C. */
package muffin.core.registry;
