/** All that Muffin asks of an operating system. Each system answers in a folder below this one. */
package muffin.core.host;
