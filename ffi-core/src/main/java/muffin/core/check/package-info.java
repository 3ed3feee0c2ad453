/** Refuses what cannot be done right, with every reason at once. */
package muffin.core.check;
