/** From the model to Java declarations. */
package muffin.header.mapping;
