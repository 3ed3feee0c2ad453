package muffin.header.clang;

import org.jspecify.annotations.Nullable;

/**
 * A place in the source.
 *
 * @param file null for what the compiler or its command line defines
 * @param line from 1
 * @param offset in bytes
 */
public record Position(@Nullable SourceFile file, int line, int offset) {}
