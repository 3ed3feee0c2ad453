/** The standard conventions. */
package muffin.types.std.convention;
