/** Internal. What every form of input gives the checker. */
@NullMarked
package dev.lintrace.checker.trace;

import org.jspecify.annotations.NullMarked;
