/**
 * Internal. What woven code calls. These classes are defined in the boot loader, and their names
 * start with {@code java.} because every class loader, however strict, passes such names to it.
 */
@NullMarked
package java.lintrace;

import org.jspecify.annotations.NullMarked;
