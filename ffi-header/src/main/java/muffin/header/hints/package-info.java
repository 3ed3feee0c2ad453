/** What the user knows and the header cannot say. */
package muffin.header.hints;
