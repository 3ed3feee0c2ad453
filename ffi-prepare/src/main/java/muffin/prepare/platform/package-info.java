/** What runs in the class loader of one platform, where Muffin takes that for its own. */
@org.jspecify.annotations.NullMarked
package muffin.prepare.platform;
