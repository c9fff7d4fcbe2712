/** Internal. Turns arguments and results into values of the trace. */
@NullMarked
package dev.lintrace.agent.calls.values;

import org.jspecify.annotations.NullMarked;
