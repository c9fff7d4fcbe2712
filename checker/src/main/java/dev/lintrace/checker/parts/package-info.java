/** Internal. Splits a long run of accesses with values into small, independent executions. */
@NullMarked
package dev.lintrace.checker.parts;

import org.jspecify.annotations.NullMarked;
