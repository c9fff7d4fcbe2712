/** Internal. Decides the common data types in O(n log n), where that can be done exactly. */
@NullMarked
package dev.lintrace.checker.analysis.linearizability.monitor;

import org.jspecify.annotations.NullMarked;
