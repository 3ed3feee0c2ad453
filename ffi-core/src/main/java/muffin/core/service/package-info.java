/** The services that this module provides to {@code muffin.api}. */
package muffin.core.service;
