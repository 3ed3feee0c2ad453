/** A plan: what one piece of generated code does, as a list of small steps. */
package muffin.core.plan;
