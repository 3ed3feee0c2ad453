/** Reaches a user's classes, and implements their interfaces. */
package muffin.core.bytecode;
