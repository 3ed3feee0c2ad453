/** How each platform passes C values, said in terms that the JDK's linker accepts. */
package muffin.core.abi;
