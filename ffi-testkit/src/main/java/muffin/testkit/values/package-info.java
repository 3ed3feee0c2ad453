/** Makes, compares and prints the values of a type, from what its serde shows. */
package muffin.testkit.values;
