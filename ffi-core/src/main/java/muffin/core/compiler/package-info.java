/** Transcribes plans into classes. */
package muffin.core.compiler;
