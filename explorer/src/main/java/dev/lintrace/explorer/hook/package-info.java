/** Internal. What woven code tells the scheduler, and the memory that it speaks of. */
@NullMarked
package dev.lintrace.explorer.hook;

import org.jspecify.annotations.NullMarked;
