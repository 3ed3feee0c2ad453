/** Decides how values are converted, copied and held, and writes that down as plans. */
package muffin.core.planner;
