/** From clang's syntax tree to the model. */
package muffin.header.reading;
