/** C's numbers: their names, ranges and formats. */
package muffin.types.std.number;
