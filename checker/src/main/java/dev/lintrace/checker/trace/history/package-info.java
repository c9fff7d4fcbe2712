/** Internal. What one object did: its calls, their values and their order in time. */
@NullMarked
package dev.lintrace.checker.trace.history;

import org.jspecify.annotations.NullMarked;
