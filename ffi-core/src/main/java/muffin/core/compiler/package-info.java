/** Transcribes types and call plans into hidden classes. Every decision was made by the planner. */
package muffin.core.compiler;
