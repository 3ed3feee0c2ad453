/** What core needs to know of a type. */
package muffin.core.type;
