/** The values of enums and flags. */
package muffin.types.std.constant;
