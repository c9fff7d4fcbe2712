/** Internal. The JVM of its own in which an exploration runs. */
@NullMarked
package dev.lintrace.scheduler.launch;

import org.jspecify.annotations.NullMarked;
