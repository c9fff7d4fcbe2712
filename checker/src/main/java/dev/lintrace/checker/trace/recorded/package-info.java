/** Internal. Turns recorded traces into histories, ordered events or fenced epochs. */
@NullMarked
package dev.lintrace.checker.trace.recorded;

import org.jspecify.annotations.NullMarked;
