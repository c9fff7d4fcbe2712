/** Internal. Memory traces in the format that Axe reads. */
@NullMarked
package dev.lintrace.checker.trace.axe;

import org.jspecify.annotations.NullMarked;
