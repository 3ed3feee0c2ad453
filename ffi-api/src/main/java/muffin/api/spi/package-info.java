/** The service interface that teaches Muffin a Java type. */
package muffin.api.spi;
