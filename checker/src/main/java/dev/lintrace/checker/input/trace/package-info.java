/** Internal. Turns the events of recorded traces into one history an object. */
@NullMarked
package dev.lintrace.checker.input.trace;

import org.jspecify.annotations.NullMarked;
