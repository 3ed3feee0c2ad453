/** Has code planned and compiled when it is first needed, and finds what it names. */
package muffin.core.link;
