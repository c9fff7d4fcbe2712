/** Internal. Splits a long run of accesses with values into small, independent executions. */
@NullMarked
package dev.lintrace.checker.analysis.memorymodel.partition;

import org.jspecify.annotations.NullMarked;
