/** Checks types and functions, and decides as data what each call must do. */
package muffin.core.plan;
