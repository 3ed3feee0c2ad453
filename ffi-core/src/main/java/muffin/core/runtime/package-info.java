/** What compiled calls use while they run: scratch memory, lifetimes, callback stubs and errors. */
package muffin.core.runtime;
