/** Internal. The one description of what an instruction does to memory or to a lock. */
@NullMarked
package dev.lintrace.instrument.access;

import org.jspecify.annotations.NullMarked;
