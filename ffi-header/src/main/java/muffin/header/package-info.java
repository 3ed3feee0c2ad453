/** The header tool's entry points: a main class and a {@link java.util.spi.ToolProvider}. */
package muffin.header;
