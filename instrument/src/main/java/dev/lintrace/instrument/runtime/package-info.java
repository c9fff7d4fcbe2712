/** Internal. What probes need while the program runs: field layouts, handles and locks. */
@NullMarked
package dev.lintrace.instrument.runtime;

import org.jspecify.annotations.NullMarked;
