/** Libraries, sessions and the type registry. Start at {@link muffin.core.Library}. */
package muffin.core;
