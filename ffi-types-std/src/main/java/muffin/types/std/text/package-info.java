/** C's text: its encodings, and the ways to store it. */
package muffin.types.std.text;
