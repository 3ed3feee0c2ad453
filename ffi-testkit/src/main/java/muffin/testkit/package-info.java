/** What a test uses to prove a type provider right, and a binding true to its header. */
package muffin.testkit;
