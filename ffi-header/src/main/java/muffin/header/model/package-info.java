/** What a header declares, as plain data. */
package muffin.header.model;
