/** Internal. Turns the events of recorded traces into histories, ordered events or parts. */
@NullMarked
package dev.lintrace.checker.trace.recorded;

import org.jspecify.annotations.NullMarked;
