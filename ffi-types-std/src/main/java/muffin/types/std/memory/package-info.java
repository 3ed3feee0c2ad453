/** Buffers, lengths, and what NULL means. */
package muffin.types.std.memory;
