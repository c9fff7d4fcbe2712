/** Internal. Decides whether the history of each object is linearizable. */
@NullMarked
package dev.lintrace.checker.analysis.linearizability;

import org.jspecify.annotations.NullMarked;
