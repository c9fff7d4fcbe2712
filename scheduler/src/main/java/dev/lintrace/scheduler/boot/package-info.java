/** Internal. What woven code calls. The boot loader defines these classes, so the JDK sees them. */
@NullMarked
package dev.lintrace.scheduler.boot;

import org.jspecify.annotations.NullMarked;
