/** Internal. The JVM of its own in which an exploration runs. */
@NullMarked
package dev.lintrace.explorer.launch;

import org.jspecify.annotations.NullMarked;
