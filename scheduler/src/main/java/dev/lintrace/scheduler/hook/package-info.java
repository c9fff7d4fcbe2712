/** Internal. What woven code tells the scheduler, and the memory that it speaks of. */
@NullMarked
package dev.lintrace.scheduler.hook;

import org.jspecify.annotations.NullMarked;
