/** The checks behind each law of the contract. */
package muffin.testkit.laws;
