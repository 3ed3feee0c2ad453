/** The command line, the output file and the summary. */
package muffin.header.command;
